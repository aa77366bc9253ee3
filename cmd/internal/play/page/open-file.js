// Keeps an editor in step with its file on disk.

import { byId } from "./dom.js";

/** @import { Editor } from "./editor.js" */
/** @import { Document, Snapshot } from "./types.js" */

export class OpenFile {
  name = "";
  /** The version that the editor's text is based on, which is empty if there is no file. */
  version = "";
  /** The version last seen on disk. The first look must match no version, not even the empty one. */
  seen = "none yet";
  /** @type {Document | undefined} */
  #base;
  /** @type {Snapshot | undefined} A newer file that would overwrite the user's edits. */
  #rival;
  #id;
  #editor;

  /**
   * @param {"spec" | "input"} id
   * @param {Editor} editor
   */
  constructor(id, editor) {
    this.#id = id;
    this.#editor = editor;
    byId(`${id}-load`, HTMLElement).addEventListener("click", () => this.#settle(this.#rival?.document?.text));
    byId(`${id}-keep`, HTMLElement).addEventListener("click", () => this.#settle(editor.text));
  }

  /** @returns {Document} */
  get document() {
    return { text: this.#editor.text, original: this.#base?.original ?? "" };
  }

  get isEdited() {
    return this.#editor.text !== (this.#base?.text ?? "");
  }

  get isOnDisk() {
    return this.version !== "";
  }

  /**
   * Shows another file from its top, in place of the editor's text.
   * @param {Snapshot} snapshot
   */
  open(snapshot) {
    this.baseOn(snapshot);
    this.#editor.load(snapshot.document?.text ?? "");
    this.#editor.box.setSelectionRange(0, 0);
    this.#editor.box.scrollTop = 0;
  }

  /**
   * Shows a change on disk, or asks first if that would lose edits.
   * @param {Snapshot} snapshot
   */
  notice(snapshot) {
    if (!snapshot.document) {
      return;
    }
    this.seen = snapshot.version;
    if (this.#base && snapshot.version === this.version) {
      this.#setRival(undefined);
    } else if (this.#base && this.isEdited && snapshot.document.text !== this.#editor.text) {
      this.#setRival(snapshot);
    } else {
      this.baseOn(snapshot);
      this.#editor.load(snapshot.document.text);
    }
  }

  /**
   * Takes a file as the one that the editor's text comes from.
   * @param {Snapshot} snapshot
   */
  baseOn({ name, version, document, traits = [] }) {
    this.name = name;
    this.version = version;
    this.seen = version;
    this.#base = document;
    this.#setRival(undefined);
    const label = byId(`${this.#id}-name`, HTMLElement);
    label.textContent = name.split(/[/\\]/).at(-1) ?? "";
    label.title = name;
    byId(`${this.#id}-traits`, HTMLElement).textContent = traits.join(", ");
  }

  /** @param {Snapshot | undefined} rival */
  #setRival(rival) {
    this.#rival = rival;
    byId(`${this.#id}-conflict`, HTMLElement).hidden = !rival;
  }

  /** @param {string | undefined} text The one that the user has chosen. */
  #settle(text) {
    if (this.#rival && text !== undefined) {
      this.baseOn(this.#rival);
      this.#editor.load(text);
      this.#editor.box.focus();
    }
  }
}
