"""Who is answered: by address, token, Host and Origin."""

import subprocess
import unittest

from served import ASSIGNMENT, HOUSE, ServedTest, Server

RENDER = "/v1/render?size=16x16"
TOKEN = "0123456789abcdef+/=%"
BEARER = {"Authorization": f"Bearer {TOKEN}"}


def refusal(*flags):
    done = subprocess.run(["frustum", "serve", *flags], capture_output=True, text=True, timeout=100)
    return done.returncode, done.stderr


class Sources(ServedTest):
    flags = ("--allow-host", "Frustum.example.edu")

    def status(self, **headers):
        headers = {name.replace("_", "-"): value for name, value in headers.items()}
        return self.server.ask("POST", "/session", headers=headers).status

    def test_only_its_own_names_are_answered(self):
        for host in ["localhost", "LOCALHOST:1", "127.0.0.1:9", "[::1]:80", "frustum.example.edu."]:
            self.assertEqual(self.status(Host=host), 204, host)
        for host in ["evil.example", "localhost.evil.example", "127.0.0.1.evil.example", "",
                     "192.0.2.1", "a.frustum.example.edu", "localhost:80@evil.example"]:
            self.assert_error(self.server.ask("GET", "/", headers={"Host": host}), 403, "Host")

    def test_only_its_own_pages_may_call(self):
        for host, origin, status in [
            ("localhost:8", "http://localhost:8", 204), ("localhost:8", "http://localhost:9", 403),
            ("localhost:8", "http://127.0.0.1:9", 403), ("localhost", "null", 403),
            ("localhost", "http://evil.example", 403),
            ("frustum.example.edu", "https://frustum.example.edu", 204),
            ("127.0.0.1:8", "https://frustum.example.edu", 204),
            ("127.0.0.1:8", "https://frustum.example.edu:9", 403),
            ("frustum.example.edu:8", "http://frustum.example.edu", 403),
        ]:
            self.assertEqual(self.status(Host=host, Origin=origin), status, (host, origin))
        self.assert_error(self.server.post(RENDER, HOUSE, {"Origin": "http://evil.example"}),
                          403, "Origin")

    def test_other_sites_may_link_to_it_but_not_load_from_it(self):
        for mode, status in [("navigate", 200), ("no-cors", 403)]:
            reply = self.server.ask("GET", "/openapi.json", headers={
                "Sec-Fetch-Site": "cross-site", "Sec-Fetch-Mode": mode})
            self.assertEqual(reply.status, status)
            self.assertIn("frame-ancestors 'none'", reply.headers["Content-Security-Policy"])
            self.assertEqual(reply.headers["X-Content-Type-Options"], "nosniff")
            self.assertNotIn("Access-Control-Allow-Origin", reply.headers)
        self.assertEqual(self.status(Sec_Fetch_Site="same-site", Sec_Fetch_Mode="navigate"), 403)

    def test_it_does_not_start_beyond_loopback_without_a_token(self):
        status, message = refusal("--listen", "0.0.0.0:0")
        self.assertEqual(status, 2)
        self.assertRegex(message, "--token-file.*--allow-unauthenticated")

    def test_bad_flags_are_named(self):
        for flags in [("--listen", "8080"), ("--listen", "127.0.0.1:70000"), ("--check-only",),
                      ("--listen", f"127.0.0.1:{self.server.port}"), ("--token", "a b"),
                      ("--token", ""), ("--token-file", ""), ("--allow-host", "https://a/")]:
            listen = () if flags[0] == "--listen" else ("--listen", "127.0.0.1:0")
            status, message = refusal(*listen, *flags)
            self.assertEqual(status, 2, flags)
            self.assertIn(flags[0], message)


class Tokens(ServedTest):
    flags = ("--token", TOKEN, "--assignment", ASSIGNMENT)

    def test_routes_need_the_token(self):
        for headers in [{}, {"Authorization": f"Bearer {TOKEN}x"}, {"Authorization": TOKEN},
                        {"Cookie": f"frustum_pass={TOKEN}"}, {"Cookie": "frustum_pass="}]:
            for target in [RENDER, "/v1/check", "/check"]:
                reply = self.server.post(target, HOUSE, headers)
                self.assert_error(reply, 401, "Authorization")
                self.assertEqual(reply.headers["WWW-Authenticate"], "Bearer")
        self.assert_ok(self.server.post(RENDER, HOUSE, BEARER))
        self.assert_ok(self.server.ask("GET", "/healthz"))

    def test_browser_signs_in_for_a_cookie_that_scripts_cannot_read(self):
        page = self.server.ask("GET", "/", headers={"Accept": "text/html,*/*"})
        self.assertEqual(page.status, 401)
        self.assertIn(b"Sign in", page.body)
        self.assertNotIn(b"Rasterizer", page.body)
        self.assert_error(self.server.ask("POST", "/session", "token=wrong"), 401, "token")
        form = "token=0123456789abcdef%2B%2F%3D%25"
        cookie = self.server.ask("POST", "/session", form).headers["Set-Cookie"]
        self.assertRegex(cookie, r"^frustum_pass=\w+; Path=/; HttpOnly; SameSite=Lax$")
        self.assertNotIn(TOKEN[:16], cookie + self.server.logged())
        signed_in = {"Cookie": "a=b; " + cookie.split(";")[0]}
        self.assertIn(b"Rasterizer", self.server.ask("GET", "/", headers=signed_in).body)
        secure = self.server.ask("POST", "/session", form,
                                 {"Host": "localhost", "Origin": "https://localhost"})
        self.assertIn("; Secure", secure.headers["Set-Cookie"])

    def test_any_token_of_a_file_will_do(self):
        file = self.new_folder({"t": f"# Spring\r\n{'a' * 16}\r\n{TOKEN}\r\n".encode()}) / "t"
        with Server("--token-file", file) as server:
            self.assert_ok(server.post(RENDER, HOUSE, BEARER))
            self.assert_error(server.post(RENDER, HOUSE), 401, "Authorization")


if __name__ == "__main__":
    unittest.main()
