"""HTTP itself: bad, slow and many clients, shutting down, and a service that goes away."""

import os
import signal
import socket
import subprocess
import unittest

from served import (ASSIGNMENT, HOUSE, MULTIPART, STUDENTS, ServedTest, Server, files_in, multipart,
                    reply_on, upload, upload_head, wait_until)

RENDER = "/v1/render?size=16x16"
HEALTH = b"GET /healthz HTTP/1.1\r\nHost: localhost\r\n\r\n"
CHUNKED = (f"POST {RENDER} HTTP/1.1\r\nHost: localhost\r\nContent-Type: {MULTIPART}\r\n"
           "Transfer-Encoding: chunked\r\n\r\n").encode()
VIEW = files_in(STUDENTS / "student1", "view.txt")


def rest_of(connection):
    return b"".join(iter(lambda: connection.recv(1 << 16), b""))


class Protocol(ServedTest):
    flags = ("--max-upload-mib", 1)

    def test_malformed_requests_get_json_errors(self):
        start = b"POST /session HTTP/1.1\r\nHost: localhost\r\n"
        for request, status, field in [
            (b"\x16\x03\x01 hello\r\n\r\n", 400, ""), (b"GET / HTTP/1.1\r\n\r\n", 400, "Host"),
            (start + b"Host: evil.example\r\n\r\n", 400, "Host"),
            (start + b"Content-Length: -1\r\n\r\n", 400, ""),
            (start + b"Content-Length: 1\r\nContent-Length: 2\r\n\r\n", 400, ""),
            (start + b"Content-Length: 1\r\nTransfer-Encoding: chunked\r\n\r\n", 400, ""),
            (start + b"Transfer-Encoding: gzip\r\n\r\n", 400, "Transfer-Encoding"),
            (start + b"Content-Encoding: gzip\r\n\r\n", 415, "Content-Encoding"),
            (start + b"A: b\r\n" * 5000, 431, ""), (b"GET /" + b"a" * 100_000, 431, ""),
            (CHUNKED + b"zz\r\n", 400, ""), (CHUNKED + b"1;" + b"a" * 100_000, 431, ""),
            (HEALTH.replace(b"healthz", b"../../a"), 404, ""),
            (HEALTH.replace(b"healthz", b"v1/render"), 405, ""),
            (upload("/v1/check", VIEW), 404, ""),
        ]:
            with self.subTest(request[:90]):
                self.assert_error(self.server.exchange(request), status, field)

    def test_large_body_is_refused_before_it_is_sent(self):
        for request in [upload_head(RENDER, 1 << 50), CHUNKED + b"fffffffff\r\n",
                        upload_head(RENDER, 2 << 20, "Expect: 100-continue\r\n"),
                        CHUNKED + (b"8000\r\n" + bytes(0x8000) + b"\r\n") * 33]:
            self.assert_error(self.server.exchange(request), 413, "Content-Length", "1 MiB")
        self.assert_error(self.server.exchange(upload_head(RENDER + "&sise=1", 999)), 400, "sise")

    def test_client_that_sends_all_before_it_reads_still_gets_the_refusal(self):
        self.assert_error(self.server.post(RENDER, {"a.obj": bytes(30 << 20)}),
                          413, "Content-Length")

    def test_body_may_come_in_chunks_or_after_leave_or_before_the_end_of_sending(self):
        files = {**HOUSE, "padding.txt": b"x" * 100_000}
        body, picture = multipart(files), self.assert_ok(self.server.post(RENDER, HOUSE)).body
        pieces = [body[i:i + 7] for i in range(0, len(body), 7)] + [b""]
        chunks = b"".join(b"%x\r\n%s\r\n" % (len(piece), piece) for piece in pieces)
        self.assertEqual(self.server.exchange(CHUNKED + chunks).body, picture)
        head = upload_head(RENDER, len(body), "Expect: 100-continue\r\n")
        with self.server.connect(head) as connection:
            self.assertEqual(connection.recv(99), b"HTTP/1.1 100 Continue\r\n\r\n")
            connection.sendall(body)
            self.assertEqual(reply_on(connection).body, picture)
        with self.server.connect(HEALTH) as connection:
            connection.shutdown(socket.SHUT_WR)
            self.assert_ok(reply_on(connection))

    def test_requests_sent_ahead_are_answered_in_order(self):
        requests = (upload(RENDER, HOUSE) + HEALTH.replace(b"healthz", b"none")
                    + HEALTH.replace(b"GET", b"HEAD") + b"GET /healthz HTTP/1.0\r\n\r\n")
        with self.server.connect(requests) as connection:
            replies = rest_of(connection).split(b"HTTP/1.1 ")[1:]
        self.assertEqual([reply[:3] for reply in replies], [b"200", b"404", b"200", b"200"])
        self.assertEqual([b"serving" in reply for reply in replies[2:]], [False, True])

    def test_body_of_a_refused_request_is_never_taken_for_a_request(self):
        with self.server.connect(upload_head("/none", len(HEALTH)) + HEALTH) as connection:
            self.assertEqual(rest_of(connection).count(b"HTTP/1.1 "), 1)

    def test_browser_keeps_a_built_in_file(self):
        tag = self.server.ask("GET", "/site.css").headers["ETag"]
        self.assertEqual(self.server.ask("GET", "/site.css", headers={"If-None-Match": tag}).status,
                         304)


class Crowds(ServedTest):
    def test_idle_and_slow_clients_starve_nobody(self):
        for start in [b"", b"GET / HT", upload_head(RENDER, 9999) + b"--"]:
            for _ in range(270):
                self.enterContext(self.server.connect(start))
        self.assert_ok(self.server.post(RENDER, HOUSE))

    def test_idle_connection_makes_way_for_a_new_one_and_an_upload_does_not(self):
        request = upload(RENDER, HOUSE)
        head = upload_head(RENDER, len(multipart(HOUSE)), "Expect: 100-continue\r\n")
        with Server("--max-connections", 4) as server, server.connect(head) as uploading:
            uploading.recv(99)
            idle = [server.connect() for _ in range(8)]
            self.assert_ok(server.exchange(request))
            self.assertEqual(idle[0].recv(1), b"")
            uploading.sendall(multipart(HOUSE))
            self.assert_ok(reply_on(uploading))
            for connection in idle:
                connection.close()

    def test_clients_that_stall_are_ended(self):
        with Server("--stall-seconds", 1) as server:
            idle, *slow = [self.enterContext(server.connect(start)) for start in
                           [b"", b"GET / HT", upload_head(RENDER, 999_999) + bytes(500_000)]]
            self.assertEqual(rest_of(idle), b"")
            for connection in slow:
                self.assert_error(reply_on(connection), 408, "")
                connection.close()

    def test_uploads_past_the_rate_are_refused_but_pages_are_not(self):
        with Server("--max-rate", 1) as server:
            self.assert_error(server.post(RENDER, {}), 400, "file")
            reply = server.post(RENDER, HOUSE)
            self.assert_error(reply, 429, "")
            self.assertIn(int(reply.headers["Retry-After"]), range(1, 61))
            self.assert_ok(server.ask("GET", "/site.css"))


class Lifetime(ServedTest):
    flags = ("--assignment", ASSIGNMENT)

    def test_sigterm_lets_an_open_request_finish_and_leaves_nothing(self):
        body = multipart(HOUSE)
        head = upload_head(RENDER, len(body), "Expect: 100-continue\r\n")
        with Server() as server, server.connect() as idle, server.connect(head) as uploading:
            service = server.children("frustumd")[0]
            uploading.recv(99)
            server.process.terminate()
            self.assertEqual(idle.recv(1), b"")
            uploading.sendall(body)
            self.assertEqual(self.assert_ok(reply_on(uploading)).headers["Connection"], "close")
            uploading.close()
            self.assertEqual(server.process.wait(), 0)
            self.assertEqual(list(server.temporary.iterdir()), [])
            self.assertFalse(os.path.exists(f"/proc/{service}"))
        Server(listen=f"127.0.0.1:{server.port}").close()

    def test_private_service_is_started_again(self):
        service = self.server.children("frustumd")[0]
        os.kill(service, signal.SIGKILL)
        wait_until(lambda: service not in self.server.children("frustumd"))
        self.assert_ok(self.server.post(RENDER, HOUSE))
        self.assertEqual(self.assert_ok(self.server.post("/v1/check", VIEW)).json()["score"], 10)

    def start_service(self, address):
        service = self.enterContext(subprocess.Popen(
            ["frustumd", "--listen", address, "--log-level=off", "--token=of-the-service"],
            stdout=subprocess.PIPE, text=True))
        self.addCleanup(service.kill)
        return service, service.stdout.readline().split()[-1]

    def test_service_elsewhere_may_go_and_come_back(self):
        service, address = self.start_service("127.0.0.1:0")
        flags = ("--server", address, "--retry-seconds", 0, "--assignment", ASSIGNMENT)
        with self.assertRaisesRegex(RuntimeError, "--server-token-file"):
            Server(*flags)
        with Server(*flags, "--server-token", "of-the-service") as server:
            self.assert_ok(server.post(RENDER, HOUSE))
            service.kill()
            service.wait()
            for reply in [server.ask("GET", "/healthz"), server.post("/v1/check", VIEW),
                          server.post(RENDER, HOUSE)]:
                self.assertNotIn(address, self.assert_error(reply, 503, ""))
            self.start_service(address)
            wait_until(lambda: server.ask("GET", "/healthz").status == 200)
            self.assert_ok(server.post(RENDER, HOUSE))
            self.assert_ok(server.post("/v1/check", VIEW))


if __name__ == "__main__":
    unittest.main()
