"""The self-check grades as `frustum grade` does, and tells nothing of hidden tests."""

import json
import subprocess
import unittest
from concurrent.futures import ThreadPoolExecutor

from served import (ASSIGNMENT, EXAMPLES, HOUSE, STUDENTS, ServedTest, Server, files_in, upload,
                    wait_until, zipped)

SCENES = files_in(EXAMPLES / "grading/scenes")
RIGHT = files_in(STUDENTS / "student1")
STRETCHED = files_in(STUDENTS / "student2")
VISIBLE = """title: A <b>title</b>
tests:
  - {name: first, scene: triangles.json, image: triangles.png, points: 3}
  - {name: view, scene: solids.json, numbers: {file: view.txt, stage: view}, points: 2}
"""
HIDDEN = """\
  - {name: secret, scene: solids.json, image: solids.png, points: 77, visibility: hidden}
  - {name: later, scene: floor.json, image: triangles.ppm, visibility: after_due_date}
  - name: last
    scene: solids.json
    numbers: {file: projection.txt, stage: projection}
    visibility: after_published
"""


class Check(ServedTest):
    flags = ("--assignment", ASSIGNMENT, "--max-upload-mib", 20)

    def check(self, files):
        return self.assert_ok(self.server.post("/v1/check", files)).json()

    def serve(self, text, *flags, more=None):
        folder = self.new_folder({**SCENES, **(more or {}), "a.yaml": text.encode()})
        return self.enterContext(Server("--assignment", folder / "a.yaml", *flags))

    def test_scores_and_page_are_those_of_the_grader(self):
        folder = self.new_folder({f"class/self-check/{name}": data
                                  for name, data in files_in(STUDENTS / "student3").items()}
                                 | {"class/other/view.txt": b""})
        subprocess.run(["frustum", "grade", ASSIGNMENT, "class", "-o", "out"], cwd=folder,
                       check=True, capture_output=True)
        graded = json.loads((folder / "out/results/self_check.json").read_text())
        files = files_in(STUDENTS / "student3")
        result = self.check(files)
        self.assertLess(result["score"], result["max_score"])
        self.assertEqual([(test["name"], test["score"]) for test in result["tests"]],
                         [(test["name"], test.get("score", 0)) for test in graded["tests"]])
        self.assertEqual(self.server.post("/v1/check?format=html", files).body,
                         (folder / "out/students/self_check.html").read_bytes())

    def test_mistake_is_named_however_the_files_come(self):
        in_folder = {f"hw 1/out/{name}": data for name, data in STRETCHED.items()}
        for files in [STRETCHED, in_folder, {"HW.ZIP": zipped(in_folder)},
                      {"a.zip": zipped({"b.zip": zipped(STRETCHED), "__MACOSX/._view.txt": b"x"})}]:
            with self.subTest(min(files)):
                result = self.check(files)
                self.assertEqual(result["charges"], [{"mistake": "aspect_inverted", "points": 10}])
                self.assertEqual((result["score"], result["notes"]), (90, []))

    def test_bad_files_fail_their_tests_and_are_no_error(self):
        result = self.check({"triangles.png": b"junk", "view.txt": b"1 2 x", "flor.png": b"",
                             "rest.zip": b"PK\3\4 junk"})
        problems = {test["name"]: test["problem"] for test in result["tests"]}
        self.assertEqual((problems["two triangles"], problems["textured floor"], result["score"]),
                         ("corrupt", "missing", 0))
        self.assertRegex(" ".join(result["notes"]), r"rest\.zip is damaged.*flor\.png")
        self.assertNotIn(str(self.server.temporary), json.dumps(result))

    def test_right_numbers_are_not_given_away(self):
        wrong = {"view.txt": b"1 0 0 0\n0 1 0 0\n0 0 1 0\n0 0 0 1\n"}
        telling = [word[:5].lstrip(b"-") for word in RIGHT["view.txt"].split() if float(word) % 1]
        self.assertTrue(telling)
        reply = self.assert_ok(self.server.post("/v1/check", wrong)).body
        for digits in telling:
            self.assertNotIn(digits, reply)

    def test_too_much_is_refused_and_not_scored(self):
        for files in [{"a.zip": zipped({"triangles.png": bytes(81 << 20)})},
                      {"view.txt": b" " * (17 << 20)}]:
            self.assert_error(self.server.post("/v1/check", files), 413, "file")
        self.assert_error(self.server.post("/v1/check?hidden=1", RIGHT), 400, "hidden")
        self.assertEqual(self.server.kept_files(), [])

    def test_file_names_stay_text_in_the_page(self):
        page = self.server.post("/v1/check?format=html", {"<img src=x>/triangles.png": b"junk"})
        self.assertIn(b"&#60;img src=x&#62;/triangles.png", page.body)
        self.assertNotIn(b"<img src=x", page.body)
        self.assertNotIn("unsafe", page.headers["Content-Security-Policy"])

    def test_server_with_hidden_tests_answers_as_one_without_them(self):
        handouts = {"expected/projection.txt": RIGHT["projection.txt"]}
        plain, secretive = self.serve(VISIBLE), self.serve(VISIBLE + HIDDEN, more=handouts)
        renamed = {"triangles.ppm": RIGHT["triangles.png"], "view.txt": RIGHT["projection.txt"]}
        for files in [STRETCHED, renamed, {"solids.png": b"junk"}]:
            for target in ["/v1/check", "/v1/check?format=html", "/check"]:
                self.assertEqual(self.assert_ok(secretive.post(target, files)).body,
                                 plain.post(target, files).body)
        for target in ["/", "/check", "/playground", "/openapi.json", "/solids.json", "/a.yaml"]:
            self.assertEqual(secretive.ask("GET", target).body, plain.ask("GET", target).body)
        self.assertIn(b"A &#60;b&#62;title", plain.ask("GET", "/").body)

    def test_assignment_with_only_hidden_tests_is_refused(self):
        with self.assertRaisesRegex(RuntimeError, "no visible test"):
            self.serve("tests:\n" + HIDDEN)

    def test_no_program_is_run_and_results_are_named_after_their_tests(self):
        mark = self.new_folder() / "ran"
        server = self.serve(f"""build: touch {mark}
run: touch {mark} {{output}}
tests:
  - {{name: triangles, scene: triangles.json, image: out.png}}
  - {{name: floor, scene: floor.json, image: out.png}}
  - {{name: view, scene: solids.json, numbers: {{stage: view}}, standard_output: true}}
""", "--check-only")
        result = self.assert_ok(server.post("/v1/check", RIGHT)).json()
        self.assertEqual([(test["file"], test["passed"]) for test in result["tests"]],
                         [("triangles.png", True), ("floor.png", True), ("view.txt", True)])
        self.assertFalse(mark.exists())
        self.assert_error(server.post("/v1/render", HOUSE), 404, "")

    def test_students_at_once_each_get_their_own_result_and_nothing_is_kept(self):
        def check(student):
            files = {f"{student}/view.txt": RIGHT["view.txt"], "padding": bytes(50_000)}
            return self.check({"a.zip": zipped(files)} if student % 10 == 0 else files)

        with ThreadPoolExecutor(40) as pool:
            results = list(pool.map(check, range(40)))
        for student, result in enumerate(results):
            self.assertRegex(result["tests"][5]["file"], f"(^|/){student}/view.txt")
        self.server.connect(upload("/v1/check", STRETCHED)[:-100]).close()
        wait_until(lambda: not self.server.kept_files())


if __name__ == "__main__":
    unittest.main()
