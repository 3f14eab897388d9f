"""The OpenAPI description, and the examples of docs/web.md, against the real server."""

import re
import shutil
import subprocess
import unittest

import jsonschema

from served import ASSIGNMENT, EXAMPLES, HOUSE, ROOT, STUDENTS, ServedTest, files_in


def without_unknown_fields(schema):
    if isinstance(schema, dict):
        closed = {"additionalProperties": False} if "properties" in schema else {}
        return {**{key: without_unknown_fields(value) for key, value in schema.items()}, **closed}
    return schema


class Description(ServedTest):
    flags = ("--assignment", ASSIGNMENT)

    def setUp(self):
        self.description = self.server.ask("GET", "/openapi.json").json()

    def assert_fits(self, reply, name):
        jsonschema.validate(reply.json(), without_unknown_fields(
            {"$ref": f"#/components/schemas/{name}", "components": self.description["components"]}))

    def test_render_has_the_flags_of_the_command_but_for_its_server(self):
        text = subprocess.check_output(["frustum", "render", "--help"], text=True)
        lines = re.findall(r"^  (-\S+)", text.split("\nServer:")[0], re.MULTILINE)
        flags = set(re.findall(r"--([a-z-]+)", " ".join(lines))) - {"help"}
        parameters = self.description["paths"]["/v1/render"]["post"]["parameters"]
        self.assertEqual(sorted(each["name"] for each in parameters), sorted(flags | {"input"}))
        types = {each["name"]: each["schema"]["type"] for each in parameters}
        self.assertEqual([types[name] for name in ["size", "samples", "exposure", "shadows"]],
                         ["string", "integer", "number", "boolean"])

    def test_every_route_and_parameter_is_real(self):
        for path, methods in self.description["paths"].items():
            (method, operation), = methods.items()
            self.assertEqual(self.server.ask(method.upper(), path).status,
                             415 if "requestBody" in operation else 200)
            for parameter in operation.get("parameters", []):
                value = "1" if parameter["schema"]["type"] != "string" else "a.png"
                value = "json" if parameter["name"] == "format" else value
                # The query is checked first, and then the missing body.
                reply = self.server.ask("POST", f"{path}?{parameter['name']}={value}")
                self.assert_error(reply, 415, "Content-Type")

    def test_replies_fit_their_schemas(self):
        work = {**files_in(STUDENTS / "student2", "triangles.png", "view.txt"), "floor.png": b"x"}
        self.assert_fits(self.server.post("/v1/check", work), "CheckResult")
        self.assert_fits(self.server.post("/v1/render?size=a", HOUSE), "Error")

    def test_curl_examples_of_the_manual_work(self):
        folder = self.new_folder()
        shutil.copytree(EXAMPLES, folder / "examples")
        manual = (ROOT / "docs/web.md").read_text().replace("\\\n", "")
        commands = re.findall(r"^curl .*", manual, re.MULTILINE)
        self.assertGreater(len(commands), 4)
        for command in commands:
            command = command.replace(":8080", f":{self.server.port}")
            done = subprocess.run(command.replace("curl", "curl --noproxy '*' -sS --fail", 1),
                                  shell=True, cwd=folder, capture_output=True)
            self.assertEqual((done.returncode, done.stderr), (0, b""), command)
        self.assertTrue((folder / "house.png").read_bytes().startswith(b"\x89PNG"))


if __name__ == "__main__":
    unittest.main()
