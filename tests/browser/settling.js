// Runs before each page's own scripts, and tells Tab.settle when the app has answered all that the user did.
(() => {
  const STATE = "data-test-script-state";
  // Longer than the pause after which Streamlit sends what is being typed.
  const PATIENCE_MS = 300;
  let sent = 0, finished = 0, unsent = false, waitingSince = null;

  for (const kind of ["pointerdown", "click", "keydown", "input", "change"]) {
    addEventListener(kind, () => { unsent = true; }, true);
  }
  const send = WebSocket.prototype.send;
  WebSocket.prototype.send = function (message) {
    sent += 1;
    unsent = false;
    return send.call(this, message);
  };
  new MutationObserver((changes) => {
    if (changes.some((change) => change.oldValue === "running") && isIdle()) finished += 1;
  }).observe(document, { subtree: true, attributeFilter: [STATE], attributeOldValue: true });

  function isIdle() {
    return document.querySelector("[data-testid=stApp]")?.getAttribute(STATE) === "notRunning";
  }

  // A section slides open for longer than its run takes, and a click on what is still moving can miss. Fades and
  // spinners are CSS's kinds of animation, and move nothing.
  function isSliding() {
    return document.getAnimations().some((one) => one.constructor === Animation && one.playState === "running");
  }

  // Only a finished run for every message proves that nothing more will come. An action may send nothing, and two
  // messages may share a run, so without that proof the app is given time to begin.
  window.hasSettled = () => {
    waitingSince ??= performance.now();
    const answered = sent > 0 && finished >= sent && !unsent;
    if (!isIdle() || isSliding() || !(answered || performance.now() - waitingSince >= PATIENCE_MS)) return false;
    [sent, finished, waitingSince] = [0, 0, null];
    return true;
  };
})();
