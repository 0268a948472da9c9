/** The page's entry point: it starts the worker that runs the app, and joins it to the terminal and the browser. */

import { copy } from "./page/clipboard";
import { followTheme } from "./page/colours";
import { button, showEnd, showProgress } from "./page/elements";
import { acceptFiles, download, pickFile } from "./page/files";
import { keepOffline, watchForNewBuild } from "./page/offline";
import { StoredFiles } from "./page/storage";
import { openTerminal, screenText } from "./page/terminal";
import { connectToolbar } from "./page/toolbar";
import type { ToPage, ToWorker } from "./protocol";

declare global {
  interface Window {
    /** The text on the app's screen, for the browser tests. */
    screenText(): string;
  }
}

const ADVICE = "Check your connection, and that your browser is up to date.";

const fragment = (): string => location.hash.slice(1);
const state = (): string | undefined => document.body.dataset["state"];

function fail(sentence: string): void {
  if (state() === "loading") showEnd("failed", "The app could not start", sentence);
  else if (state() === "ready") end("failed", "The app has stopped", sentence);
}

/** Show that the running app has ended. It starts again at its home screen, not at the link that opened it. */
function end(...shown: Parameters<typeof showEnd>): void {
  history.replaceState(null, "", location.pathname + location.search);
  showEnd(...shown);
}

async function start(): Promise<void> {
  const worker = new Worker("worker.js", { type: "module" });
  worker.onerror = (event) => fail(event.message ? `${ADVICE} ${event.message}` : ADVICE);
  const early: ToWorker[] = [];
  const send = (message: ToWorker): void => {
    if (state() === "loading") early.push(message);
    else worker.postMessage(message);
  };
  const storage = new StoredFiles((path, bytes) => send({ type: "stored", path, bytes }));
  acceptFiles((name, bytes) => send({ type: "open", name, bytes }));
  const [terminal, files] = await Promise.all([openTerminal(), storage.load()]);
  const write = followTheme(terminal);

  function receive(message: ToPage): void {
    switch (message.type) {
      case "progress":
        return showProgress(message.fraction, message.text);
      case "ready":
        document.body.dataset["state"] = "ready";
        early.splice(0).forEach(send);
        terminal.focus();
        return void keepOffline(); // This waits until now so that it does not slow the first visit.
      case "output":
        return write(message.data);
      case "download":
        return download(message.name, message.bytes);
      case "copy":
        return void copy(new URL(`#${message.fragment}`, location.href).href, "link");
      case "pick":
        return pickFile();
      case "store":
        return void storage.store(message.path, message.bytes);
      case "exit":
        return end("exited", "You have quit", storage.kept ? "Your progress is kept in this browser." : "");
      case "failed":
        return fail(message.text);
      default:
        return message satisfies never;
    }
  }

  worker.onmessage = ({ data }: MessageEvent<ToPage>) => receive(data);
  terminal.onData((data) => send({ type: "input", data }));
  terminal.onResize(({ cols, rows }) => send({ type: "resize", cols, rows }));
  window.addEventListener("hashchange", () => {
    if (state() === "exited" || state() === "failed") location.reload();
    else if (fragment()) send({ type: "link", fragment: fragment() });
  });
  window.screenText = () => screenText(terminal);
  connectToolbar(terminal, () => send({ type: "share" }));
  const { cols, rows } = terminal;
  worker.postMessage({ type: "start", cols, rows, fragment: fragment(), files } satisfies ToWorker);
}

window.screenText = () => "";
button("restart").addEventListener("click", () => location.reload());
watchForNewBuild();
start().catch((error: unknown) => fail(`${ADVICE} ${String(error)}`));
