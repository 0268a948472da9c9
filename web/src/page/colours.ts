/** The terminal's default colours, which are those of the app's present theme. */

import type { Terminal } from "@xterm/xterm";

const SELECTION = "#61afef66";

/** The parameters of an escape sequence that choose a colour such as #14171c. */
function parameters(ground: 38 | 48, colour: string): RegExp {
  const parts = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
  return new RegExp(`(?<head>\\x1b\\[(?:[\\d;]*;)?)${ground};2;${parts.join(";")}(?=[;m])`, "g");
}

/**
 * Gives the page and the terminal the app's light or dark theme, and returns the function that writes the app's output.
 * That turns the theme's own colours into the default ones, since xterm.js is far quicker to draw text with no colour.
 */
export function followTheme(terminal: Terminal): (data: string) => void {
  const page = document.documentElement;
  let text: RegExp, paper: RegExp;

  function take(theme: "light" | "dark"): void {
    page.dataset["theme"] = theme;
    const style = getComputedStyle(page);
    const [foreground, background] = ["--text", "--background"].map((name) => style.getPropertyValue(name).trim());
    terminal.options.theme = { foreground, background, selectionBackground: SELECTION };
    [text, paper] = [parameters(38, foreground), parameters(48, background)];
  }

  take("dark");
  terminal.onWriteParsed(() => {
    const corner = terminal.buffer.active.getLine(terminal.rows - 1)?.getCell(terminal.cols - 1);
    if (!corner?.isBgRGB()) return;
    const theme = ((corner.getBgColor() >> 8) & 0xff) > 0x50 ? "light" : "dark";
    if (theme !== page.dataset["theme"]) take(theme);
  });
  return (data) => terminal.write(data.replace(text, "$<head>39").replace(paper, "$<head>49"));
}
