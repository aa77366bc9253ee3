// The menu of specs to start from, which the server only fills if it was given no file.

import { byId, setOptions } from "./dom.js";
import { ask } from "./server.js";

/** @import { OpenFile } from "./open-file.js" */

/**
 * @param {OpenFile} specFile
 * @param {() => void} onChange Is called just before another spec is loaded.
 */
export async function offerStarters(specFile, onChange) {
  const starters = await ask("starters", {});
  if (starters.length === 0) {
    return;
  }
  const menu = byId("starter", HTMLSelectElement);
  setOptions(menu, [], starters.map(({ name }) => name));
  menu.hidden = false;
  byId("spec-name", HTMLElement).hidden = true;
  menu.addEventListener("change", () => {
    const chosen = starters[menu.selectedIndex];
    if (!chosen || (specFile.isEdited && !confirm("Your changes to this spec are not downloaded. Drop them?"))) {
      menu.value = specFile.name;
      return;
    }
    onChange();
    specFile.open(chosen);
  });
}
