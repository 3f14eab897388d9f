// The routes of playground.cc.

export class ServerError extends Error {
  // The status is 0 if there was no answer.
  constructor(status, message, field = "") {
    super(message);
    Object.assign(this, { status, field });
  }

  get isGone() {
    return this.status === 410;
  }

  get isBusy() {
    return this.status === 429 || this.status === 503;
  }

  // The last two are what a proxy says when nothing answers behind it.
  get isUnreachable() {
    return [0, 502, 504].includes(this.status);
  }
}

// Returns the reply's bytes.
async function call(route, options) {
  let response, bytes;
  try {
    response = await fetch(`/playground/${route}`, options);
    bytes = new Uint8Array(await response.arrayBuffer());
  } catch (error) {
    throw error.name === "AbortError" ? error : new ServerError(0, "The server does not answer.");
  }
  if (response.ok) return bytes;
  const isJson = response.headers.get("Content-Type")?.startsWith("application/json");
  const { message, field } = (isJson && parse(bytes).error) || {
    message: `The server answers ${response.status}.`,
  };
  throw new ServerError(
    response.status,
    response.status === 401 ? "Reload the page, and sign in again." : message,
    field,
  );
}

const parse = (bytes) => JSON.parse(new TextDecoder().decode(bytes));
const post = (route, body, signal) => call(route, { method: "POST", body, signal });

export const listExamples = async () => parse(await call("examples"));
export const listMistakes = async () => parse(await call("mistakes")).mistakes;

// A source is {example} or {files, input, up}. Returns the description of held_scene.cc.
export async function openScene({ example, files, input, up }, signal) {
  if (example)
    return parse(await post(`example?${new URLSearchParams({ name: example })}`, "", signal));
  const form = new FormData();
  for (const { name, file } of files) form.append("file", file, name);
  const query = new URLSearchParams(Object.entries({ input, up }).filter(([, value]) => value));
  return parse(await post(`upload?${query}`, form, signal));
}

// It is sent even while the page closes. If it is lost, the scene expires.
export function closeScene(id) {
  call("close", { method: "POST", body: id, keepalive: true }).catch(() => {});
}

// Takes a Shot of messages.proto, and returns its ShotReport with the pictures' bytes in it.
export async function takeShot(shot, signal) {
  const bytes = await post("frame", JSON.stringify(shot), signal);
  const start = bytes.indexOf("\n".charCodeAt(0)) + 1;
  const report = parse(bytes.subarray(0, start));
  const middle = start + report.picture_bytes;
  return {
    ...report,
    picture: bytes.subarray(start, middle),
    wrongPicture: bytes.subarray(middle),
  };
}

export const fetchSceneFile = (shot, signal) => post("scene_file", JSON.stringify(shot), signal);
