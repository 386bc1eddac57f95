// The component that shows one picture.

import { el } from "./dom.js";
import { setManner } from "./notation.js";
import { outboxOf } from "./outbox.js";
import { Viewer, marks } from "./viewer.js";

export default function render(component) {
  const { parentElement: parent, data } = component;
  setManner(data.manner);
  const anew = !parent.viewer?.node.isConnected || parent.viewerName !== data.name;
  const outbox = outboxOf(component, anew);
  if (anew) {
    parent.viewer?.node.parentElement?.remove();
    parent.viewerName = data.name;
    parent.viewer = new Viewer(data.asset, data.words, (picture) => outbox.send("mark", marks(picture)));
    parent.append(el("div.tf-pictures", {}, parent.viewer.node));
  }
  if (!outbox.awaits("mark", data.picture.sha256)) parent.viewer.show(data.picture, data);
}
