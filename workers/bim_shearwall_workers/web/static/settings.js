// The form of site values and design settings.

import { byId } from "./dom.js";
import { run } from "./run.js";
import { on, state, tell } from "./state.js";

const form = byId("inputs");
const given = () => ({ ...state.defaults, ...state.inputs.project.settings });

on("inputs", () => {
  const values = { ...given(), ...state.inputs.settings, units: state.inputs.units };
  for (const [name, value] of Object.entries(values)) form.elements[name].value = value;
});

form.oninput = ({ target: { name, value } }) => {
  if (name === "units") state.inputs.units = value;
  else if (value.trim() === given()[name]) delete state.inputs.settings[name];
  else state.inputs.settings[name] = value;
  tell("choices");
};

form.onsubmit = (event) => {
  event.preventDefault();
  run();
};

// Where the form is a column of its own, there is room to show all of it.
byId("settings").open = matchMedia("(min-width: 801px)").matches;
