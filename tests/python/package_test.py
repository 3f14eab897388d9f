"""The package as it is installed, and its generated modules."""

import shutil
import sys
import unittest
import zipfile

from support import ROOT, Case

import frustum

PACKAGE = ROOT / "client/python"
DRAW = """if True:
    import frustum
    from frustum.v1 import render_service_pb2, render_service_pb2_grpc
    with frustum.Client() as client:
        print(client.render({"background": [1, 0, 0]}, size=(1, 1)).color.tolist(),
              render_service_pb2.__file__)"""


class Package(Case):
    def install(self, *what):
        self.run_here(sys.executable, "-m", "pip", "install", "--quiet", "--no-index", "--no-deps",
                      "--no-cache-dir", "--target=site", *what, PYTHONPATH="")

    def assert_draws(self, *folders):
        self.assertEqual(self.run_python(DRAW, PYTHONPATH=":".join(folders)),
                         f"[[[255, 0, 0]]] {self.folder}/site/frustum/v1/render_service_pb2.py\n")

    def test_generated_modules_follow_the_proto_files(self):
        self.run_here(PACKAGE / "generate", ".")
        shipped, fresh = ({path.relative_to(root): path.read_text()
                           for path in root.glob("frustum/**/*_pb2*.py*") if path.suffix != ".pyc"}
                          for root in (PACKAGE, self.folder))
        self.assertGreater(len(fresh), 30)
        self.assertTrue(shipped == fresh, "run ./dev format")

    def test_version_is_the_projects(self):
        self.assertIn(f"project(frustum VERSION {frustum.__version__} ",
                      (ROOT / "CMakeLists.txt").read_text())

    def test_wheel_is_pure_and_typed_and_works_beside_a_users_own_stubs(self):
        self.run_here(PACKAGE / "make_wheel", ".")
        wheel = self.folder / f"frustum-{frustum.__version__}-py3-none-any.whl"
        with zipfile.ZipFile(wheel) as archive:
            self.assertLessEqual(
                {str(path.relative_to(PACKAGE)) for pattern in ("*.py", "*.pyi", "py.typed")
                 for path in (PACKAGE / "frustum").rglob(pattern)}, set(archive.namelist()))
        self.install(wheel)
        self.assert_draws("site")

        (self.folder / "own").mkdir()
        self.run_here(PACKAGE / "generate", "own")
        self.assert_draws("own", "site")
        output = self.run_here(sys.executable, ROOT / "examples/python/render.py",
                               self.start_server().address, PYTHONPATH="own:site")
        self.assertIn("[255, 153, 0, 255] at 4.000", output)

    def test_pip_installs_it_from_a_git_url(self):
        shutil.copytree(PACKAGE, self.folder / "repository/client/python")
        for command in (["init"], ["add", "."], ["commit", "--message=all"]):
            self.run_here("git", "-C", "repository", "-c", "user.name=test", "-c",
                          "user.email=test@localhost", *command, GIT_CONFIG_GLOBAL="/dev/null")
        self.install("--no-build-isolation",
                     f"git+file://{self.folder}/repository#subdirectory=client/python")
        self.assert_draws("site")


if __name__ == "__main__":
    unittest.main()
