// Streamlit keeps only a component's latest value, so each action is sent again until the server says it is done.

const outboxes = new Map();

class Outbox {
  pending = [];
  #sent = 0;
  #prefix = Math.random().toString(36).slice(2);

  send(kind, details = {}) {
    // Of pictures opened in quick succession, only the last matters.
    if (kind === "open") this.pending = this.pending.filter((action) => action.kind !== kind);
    this.pending.push({ id: `${this.#prefix}-${this.#sent++}`, kind, ...details });
    this.flush();
  }

  flush() {
    this.component.setStateValue("actions", [...this.pending]);
  }

  awaits(kind, sha256) {
    return this.pending.some((action) => action.kind === kind && (!sha256 || action.sha256 === sha256));
  }
}

/** It outlives its component, so that an upload which ends on another step is still reported. */
export function outboxOf(component, mountedAnew) {
  const { name, done } = component.data;
  if (!outboxes.has(name)) outboxes.set(name, new Outbox());
  const outbox = outboxes.get(name);
  outbox.component = component;
  outbox.pending = outbox.pending.filter((action) => !done.includes(action.id));
  if (mountedAnew) {
    outbox.pending = outbox.pending.filter((action) => action.kind === "uploaded");
    if (outbox.pending.length) outbox.flush();
  }
  return outbox;
}
