// Runs the newest of the jobs that it is given, and then rests. What follows a moving camera would
// otherwise take the time that a slow machine needs for the picture.
export class Throttle {
  restsUntil = 0;

  // `restAfter` gives the rest for a job that took so long. Both are in milliseconds.
  constructor(restAfter) {
    this.restAfter = restAfter;
  }

  run(job) {
    this.job = job;
    const rest = this.restsUntil - performance.now();
    if (rest > 0) this.timer ??= setTimeout(() => this.flush(), rest);
    else this.flush();
  }

  // Runs the job that is waiting, if there is one.
  flush() {
    const { job } = this;
    clearTimeout(this.timer);
    this.job = this.timer = null;
    if (!job) return;
    const start = performance.now();
    job();
    this.restsUntil = performance.now() + this.restAfter(performance.now() - start);
  }
}
