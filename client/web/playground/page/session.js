import { closeScene, openScene, ServerError } from "./server.js";

const MOST_REFUSALS = 4;
// Work that has taken longer than this and then failed would only do so again.
const SLOWEST_REFUSAL_MS = 10_000;
const LONGEST_PAUSE_MS = 2000;

// Makes an attempt again while the server is busy, for a while, and while it is away, for good.
// `onWaiting` is told why, and is given "" at the end.
export async function persistently(attempt, onWaiting, { signal, waitsForServer = true } = {}) {
  let [tries, refusals] = [0, 0];
  try {
    for (;;) {
      const start = performance.now();
      try {
        signal?.throwIfAborted();
        return await attempt();
      } catch (error) {
        const isQuick = performance.now() - start < SLOWEST_REFUSAL_MS;
        const isPassing = error.isUnreachable
          ? waitsForServer
          : error.isBusy && isQuick && ++refusals <= MOST_REFUSALS;
        if (!isPassing) throw error;
        onWaiting(
          error.isBusy
            ? "The server is busy. Trying again\u2026"
            : "The server does not answer. Trying again\u2026",
        );
      }
      const pause = Math.min(250 * 2 ** tries++, LONGEST_PAUSE_MS) * (0.75 + Math.random() / 2);
      await new Promise((resolve) => setTimeout(resolve, pause));
    }
  } finally {
    if (tries > 0) onWaiting("");
  }
}

// A scene that is open on the server. If the server has let it expire, or has been restarted, it is
// opened again from its source.
export class Session {
  constructor(source, onWaiting) {
    Object.assign(this, { source, onWaiting });
    this.ending = new AbortController();
  }

  // An upload that gets no answer may have been cut off for its size, so it is not sent again.
  async open() {
    const {
      source,
      ending: { signal },
    } = this;
    this.scene = await persistently(() => openScene(source, signal), this.onWaiting, {
      signal,
      waitsForServer: !source.files,
    });
  }

  // Calls `send(shot, signal)`, with the shot that `makeShot` gives at the time of each attempt.
  call(send, makeShot) {
    const { signal } = this.ending;
    const attempt = () => send({ ...makeShot(), scene: this.scene.id }, signal);
    return persistently(
      async () => {
        try {
          return await attempt();
        } catch (error) {
          if (!error.isGone) throw error;
          await (this.reopening ??= this.reopen().finally(() => (this.reopening = null)));
          return attempt();
        }
      },
      this.onWaiting,
      { signal },
    );
  }

  async reopen() {
    const again = await openScene(this.source, this.ending.signal);
    const essence = ({ name, sketch }) => JSON.stringify([name, sketch]);
    if (essence(again) !== essence(this.scene))
      throw new ServerError(409, "The server now has another scene. Reload the page.");
    this.scene.id = again.id;
  }

  // Lets the server forget an upload. The session still works afterwards.
  release() {
    if (this.scene && this.source.files) closeScene(this.scene.id);
  }

  end() {
    this.ending.abort();
    this.release();
  }
}
