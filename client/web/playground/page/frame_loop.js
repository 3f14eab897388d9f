// Keeps what is shown up with what is wanted. One request is under way at a time, and it is made
// from the state at that moment, so there is no queue, and no frame can overtake another. The
// service draws the next frame while the browser decodes the last.
export class FrameLoop {
  // A frame goes through `request`, `decode` and `show`, of which the first two are asynchronous.
  // `onBusy` is told whether the picture lags the state.
  constructor({ request, decode, show, fail, onBusy }) {
    Object.assign(this, { request, decode, show, fail, onBusy });
  }

  // Says that the state has changed.
  invalidate() {
    this.isStale = true;
    if (!this.isRequesting) this.run();
  }

  async run() {
    this.isRequesting = true;
    this.onBusy(true);
    while (this.isStale) {
      this.isStale = false;
      const request = this.request();
      const decoded = request.then(this.decode);
      decoded.catch(() => {}); // It is dealt with below, in its turn.
      await Promise.allSettled([request, this.showing]);
      this.showing = decoded.then(this.show).catch(this.fail);
    }
    this.isRequesting = false;
    const last = this.showing;
    await last;
    if (!this.isRequesting && this.showing === last) this.onBusy(false);
  }
}
