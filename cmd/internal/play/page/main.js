// Joins the parts of the page. Each step leads to the next:
//
//   the spec changes -> check -> scan -> draw
//            the input changes -^         ^- a token or a view is chosen
//
// The page knows nothing of patterns or automata: it shows what the server answers.

import { Canvas } from "./canvas.js";
import { enableDivider } from "./divider.js";
import { byId, element, setOptions } from "./dom.js";
import { InputPane } from "./input-pane.js";
import { OpenFile } from "./open-file.js";
import { ask, attempt, drop, reasonOf, Refusal, tell, Unreachable } from "./server.js";
import { SpecPane } from "./spec-pane.js";
import { offerStarters } from "./starters.js";
import { Stepper } from "./stepper.js";

/** @import { Document, Drawing, Outline, Report, ScanQuestion, View } from "./types.js" */

const millisecondsBetweenLooks = 400;

/** The menu's value for a view that follows the token. No kind can have this name. */
const follow = "*";

const specPane = new SpecPane();
const inputPane = new InputPane({
  onRule: (rule, byUser) => specPane.light(rule, byUser),
  onChoose: (play) => attempt(() => draw(play)),
});
const specFile = new OpenFile("spec", specPane.editor);
const inputFile = new OpenFile("input", inputPane.editor);
const canvas = new Canvas();
const stepper = new Stepper((frames) => canvas.light(frames));

const saveButton = byId("save", HTMLButtonElement);
const testButton = byId("add-test", HTMLButtonElement);
const startMode = byId("start-mode", HTMLSelectElement);
const viewKind = byId("view-kind", HTMLSelectElement);
const viewMode = byId("view-mode", HTMLSelectElement);
const stages = byId("stages", HTMLElement);
const drawingSize = byId("drawing-size", HTMLElement);

/** @type {{spec: Document, outline: Outline} | undefined} The latest spec that had no errors. */
let good;
/** @type {{question: ScanQuestion, outline: Outline} | undefined} What gave the tokens on show. */
let scanned;
/** The input that was last taken from a test. */
let sample = "";

async function check() {
  const spec = specFile.document;
  const report = await ask("check", { spec }).catch(asReport);
  const { outline } = report;
  const isFirst = !good;
  specPane.show(spec.text, report);
  testButton.disabled = !outline;
  document.body.classList.toggle("old", !outline && !isFirst);
  if (!outline) {
    if (isFirst) {
      inputPane.clear("The input is scanned once the spec has no errors.");
      canvas.say("The automaton is drawn once the spec has no errors.");
    }
    return;
  }
  good = { spec, outline };
  fillMenus(outline);
  if (isFirst) {
    offerSample(outline);
  }
  await scan();
}

/**
 * A spec that is too large or too slow is shown like one with an error.
 * @param {unknown} error
 * @returns {Report}
 */
function asReport(error) {
  return { problems: [{ from: 0, to: 0, line: 1, column: 1, warning: false, message: reasonOf(error), hint: "" }] };
}

/** @param {Pick<Outline, "drawable" | "modes">} outline */
function fillMenus({ drawable, modes }) {
  const all = { value: "", label: "All" };
  setOptions(startMode, [], modes);
  setOptions(viewMode, [all], modes);
  setOptions(viewKind, [{ value: follow, label: "Automatic" }, all], drawable);
  for (const id of ["start-mode-label", "view-mode-label"]) {
    byId(id, HTMLElement).hidden = modes.length < 2;
  }
}

/**
 * With no input file, the spec's first test gives something to look at. What the user has typed stays.
 * @param {Outline} outline
 */
function offerSample({ tests: [test] }) {
  const isUsers = inputFile.isOnDisk || ![sample, ""].includes(inputPane.editor.text);
  if (test && !isUsers) {
    startMode.value = test.mode;
    inputPane.editor.load(test.input);
    sample = inputPane.editor.text;
  }
}

/** Lets the next spec begin as the first one did. */
function startAfresh() {
  good = undefined;
  scanned = undefined;
  drop("scan");
  drop("draw");
  for (const menu of [startMode, viewKind, viewMode]) {
    menu.selectedIndex = 0;
  }
  inputPane.clear("");
  canvas.resetZoom();
}

async function scan() {
  if (!good) {
    return;
  }
  // A slow drawing of the older text would hold the scan up.
  drop("draw");
  const { spec, outline } = good;
  const question = { spec, input: inputFile.document, mode: startMode.value };
  try {
    const tokens = await ask("scan", question);
    inputPane.show({ ...tokens, text: question.input.text, outline });
  } catch (error) {
    inputPane.clear(reasonOf(error));
    // The automaton can still be drawn without the input.
    question.input = { text: "", original: "" };
  }
  scanned = { question, outline };
  await draw(false);
}

/** @returns {View} */
function chosenView() {
  const follows = viewKind.value === follow;
  return {
    stage: stages.querySelector(":checked")?.getAttribute("value") ?? "min",
    kind: follows ? "" : viewKind.value,
    mode: viewMode.value,
    follow: follows,
  };
}

/** @param {boolean} play Whether to play the chosen token's steps from their start. */
async function draw(play) {
  if (!scanned) {
    return;
  }
  const { outline } = scanned;
  const question = { ...scanned.question, view: chosenView(), token: inputPane.chosen };
  const { svg, summary, walk } = await ask("draw", question).catch(asDrawing);
  if (svg) {
    drawingSize.textContent = summary;
    drawingSize.title = summary;
    canvas.show(svg, outline.kinds);
  } else {
    drawingSize.textContent = "";
    canvas.say(summary);
  }
  stepper.show(walk, play);
}

/**
 * @param {unknown} error
 * @returns {Drawing}
 */
function asDrawing(error) {
  return { svg: "", summary: reasonOf(error) };
}

async function addTest() {
  const spec = specFile.document;
  const { text } = await ask("test", { spec, input: inputFile.document, mode: startMode.value });
  if (spec.text !== specPane.editor.text) {
    throw new Refusal("The spec changed meanwhile, so no test was added.");
  }
  specPane.editor.edit(text);
  tell("Added the test to the spec, which is not saved yet.", "passed");
}

function showSaveState() {
  saveButton.textContent = specFile.isOnDisk ? "Save" : "Download";
  saveButton.classList.toggle("primary", specFile.isEdited);
  byId("unsaved", HTMLElement).hidden = !specFile.isEdited;
}

/** While a save is under way, the file's change is our own, and a second save would be refused. */
let isSaving = false;

async function save() {
  if (!specFile.isOnDisk) {
    download();
  } else if (!isSaving) {
    await saveToDisk();
  }
  showSaveState();
}

async function saveToDisk() {
  isSaving = true;
  drop("files");
  try {
    const saved = await ask("save", { spec: specFile.document, version: specFile.version });
    specFile.baseOn(saved);
  } finally {
    isSaving = false;
  }
  tell(`Saved ${specFile.name}.`, "passed");
}

/** The starter spec has no file, and the server writes only the one that it was given. */
function download() {
  const link = element("a", "");
  link.download = "lexer.yaml";
  link.href = URL.createObjectURL(new Blob([specPane.editor.text], { type: "application/yaml" }));
  link.click();
  URL.revokeObjectURL(link.href);
  specFile.baseOn({ name: specFile.name, version: "", document: specFile.document });
}

/** What was wrong at the last look at the files. It is told once, so that other messages can follow. */
let trouble = "";

async function lookAtFiles() {
  const now = await loadChanges();
  if (now === trouble) {
    return;
  }
  trouble = now;
  tell(trouble, "error");
  // What was typed while the server was away has not been checked.
  if (trouble === "") {
    attempt(check);
  }
}

/** Passes the changes on disk to the editors. Returns what is wrong with the files or the server, or "". */
async function loadChanges() {
  try {
    const { spec, input } = await ask("files", { spec: specFile.seen, input: inputFile.seen });
    inputFile.notice(input);
    specFile.notice(spec);
    return spec.error ?? input.error ?? "";
  } catch (error) {
    if (error instanceof Unreachable) {
      return error.message;
    }
    throw error;
  }
}

async function watchFiles() {
  if (!isSaving) {
    await attempt(lookAtFiles);
  }
  setTimeout(watchFiles, millisecondsBetweenLooks);
}

specPane.editor.box.addEventListener("input", () => {
  tell(trouble, "error");
  showSaveState();
  attempt(check);
});
inputPane.editor.box.addEventListener("input", () => attempt(scan));
startMode.addEventListener("change", () => attempt(scan));
for (const control of [stages, viewKind, viewMode]) {
  control.addEventListener("change", () => {
    canvas.resetZoom();
    attempt(() => draw(false));
  });
}
testButton.addEventListener("click", () => attempt(addTest));
saveButton.addEventListener("click", () => attempt(save));
addEventListener("keydown", (event) => {
  if ((event.ctrlKey || event.metaKey) && !event.altKey && event.key.toLowerCase() === "s") {
    event.preventDefault();
    attempt(save);
  }
});
addEventListener("beforeunload", (event) => {
  if (specFile.isEdited) {
    event.preventDefault();
  }
});
fillMenus({ drawable: [], modes: [] });
enableDivider("divider", "--editors");
enableDivider("side-divider", "--spec");
attempt(() => offerStarters(specFile, startAfresh));
watchFiles();
