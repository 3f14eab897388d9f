// Trades the token for a cookie that scripts cannot read, and loads the page that was asked for.
const problem = document.getElementById('problem');

async function signIn(token) {
  problem.textContent = '';
  try {
    const reply = await fetch('/session', {method: 'POST', body: new URLSearchParams({token})});
    if (reply.ok) return location.reload();
    problem.textContent = reply.status === 401 ? 'That is not the token.' : (await reply.json()).error.message;
  } catch {
    problem.textContent = 'The server does not answer.';
  }
}

document.getElementById('sign-in').addEventListener('submit', event => {
  event.preventDefault();
  signIn(document.getElementById('token').value);
});

// A link may end in #token=TOKEN. Browsers send that part to no server, so it is in no log.
function signInByLink() {
  const token = /^#token=(.+)/.exec(location.hash)?.[1];
  if (!token) return;
  history.replaceState(null, '', location.pathname + location.search);
  signIn(token.replace(/%[2-7][0-9a-f]/gi, decodeURIComponent));
}
addEventListener('hashchange', signInByLink);
signInByLink();
