from tableau_tui.tui.themes import DARK, LIGHT

_COLOURS = """
const piece = [...document.querySelectorAll(".xterm-rows span")].find((each) => each.textContent.includes("minimize"));
if (!piece) return null;
const [own, page] = [piece, document.body].map((each) => getComputedStyle(each));
return [own.color, own.backgroundColor === "rgba(0, 0, 0, 0)" ? page.backgroundColor : own.backgroundColor];
"""


def test_plain_text_has_the_colours_of_each_theme(visitor):
    visitor.open("#lesson=three-variables")
    visitor.sees("minimize")
    for theme in (DARK, LIGHT, DARK):
        wanted = [f"rgb{tuple(bytes.fromhex(colour[1:]))}" for colour in (theme.foreground, theme.background)]
        for key in " uT":
            visitor.until(lambda wanted=wanted: visitor.browser.awaited(_COLOURS) == wanted, wanted)
            visitor.press(key)
