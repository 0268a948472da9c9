/** The terminal in which the app is drawn. */

import { Terminal } from "@xterm/xterm";
import { copy } from "./clipboard";
import { element, notify } from "./elements";
import { fitToWindow } from "./size";
import { acceptTouch } from "./touch";

const FONTS = ['1em "Tableau Mono"', 'bold 1em "Tableau Mono"'];

export function screenText(terminal: Terminal): string {
  const { active } = terminal.buffer;
  const line = (row: number): string =>
    active.getLine(active.viewportY + row)?.translateToString(false, 0, terminal.cols).trimEnd() ?? "";
  return Array.from({ length: terminal.rows }, (_, row) => line(row)).join("\n");
}

/** Whether a key is the browser's: paste, copy of a selection, reload, zoom, full screen and the like. */
function isForBrowser(event: KeyboardEvent, terminal: Terminal): boolean {
  if (["F5", "F6", "F11", "F12"].includes(event.key)) return true;
  const key = event.key.toLowerCase();
  return event.ctrlKey && !event.altKey && (key === "c" ? terminal.hasSelection() : /^[-+=0lrv]$/.test(key));
}

/** The app takes the mouse, so text is selected with a key held. The first drag without it says so. */
function allowSelecting(terminal: Terminal, frame: HTMLElement): void {
  const [hold, copyKey] = navigator.userAgent.includes("Mac") ? ["Option", "⌘C"] : ["Shift", "Ctrl+C"];
  let pressedAt = 0;
  let told = false;
  frame.addEventListener("mousedown", (event) => (pressedAt = event.clientX), { capture: true });
  frame.addEventListener("mousemove", (event) => {
    // A report of the mouse's movement would clear the selection before it could be copied.
    if (terminal.hasSelection() && !event.buttons) event.stopPropagation();
    if (told || event.buttons !== 1 || event.shiftKey || event.altKey || Math.abs(event.clientX - pressedAt) < 40) return;
    told = true;
    notify(`To copy any text on the screen, hold ${hold} as you drag, then press ${copyKey}.`);
  }, { capture: true });
}

export async function openTerminal(): Promise<Terminal> {
  // The terminal measures each letter once, so the fonts must be here first.
  await Promise.allSettled(FONTS.map((font) => document.fonts.load(font)));
  const frame = element("terminal", HTMLElement);
  const terminal = new Terminal({
    fontFamily: '"Tableau Mono", monospace',
    scrollback: 0,
    macOptionClickForcesSelection: true,
  });
  terminal.open(frame);
  terminal.attachCustomKeyEventHandler((event) => !isForBrowser(event, terminal));
  // The app copies with this escape sequence, which holds the text in Base64.
  terminal.parser.registerOscHandler(52, (data) => {
    const encoded = /^\w*;([\w+/]+=*)$/.exec(data)?.[1];
    if (encoded) void copy(new TextDecoder().decode(Uint8Array.from(atob(encoded), (c) => c.charCodeAt(0))), "text");
    return true;
  });
  allowSelecting(terminal, frame);
  fitToWindow(terminal, frame);
  acceptTouch(terminal, frame);
  return terminal;
}
