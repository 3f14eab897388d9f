"""Meshes, images, cameras and a scene file's forms, as users bring them."""

import copy
import io
import json
import os
import pickle
import unittest
from types import SimpleNamespace

import numpy as np
import PIL.Image
import yaml
from support import (FRONT, HOUSE, ROOT, SQUARE, SQUARE_FACES, WithClient, block, scene_of, square,
                     translation)

import frustum
from frustum.v1 import render_service_pb2

UVS = (SQUARE[:, :2] + 1) / 2
QUARTERS = np.array([[[255, 0, 0], [0, 255, 0]], [[0, 0, 255], [51, 102, 153]]], np.uint8)


class Tensor:
    """As torch's with gradients, which gives an array only once it is detached."""

    def __init__(self, array, is_detached=False):
        self.array, self.is_detached = array, is_detached

    def detach(self):
        return Tensor(self.array, True)

    def cpu(self):
        return self

    def __array__(self, dtype=None, copy=None):
        if not self.is_detached:
            raise RuntimeError("requires grad")
        return self.array


class Meshes(WithClient):
    def color(self, geometry):
        return self.client.render(scene_of(geometry)).color

    def test_any_array_type_and_layout_gives_the_same_square(self):
        spread = np.zeros((8, 6))
        spread[::2, ::2] = SQUARE
        for vertices, faces in [
                (SQUARE.tolist(), SQUARE_FACES.tolist()), (SQUARE.ravel(), SQUARE_FACES.ravel()),
                (np.asfortranarray(SQUARE), np.asfortranarray(SQUARE_FACES)),
                (spread[::2, ::2], SQUARE_FACES.astype(np.uint8)),
                (SQUARE.astype(">f4"), SQUARE_FACES.astype(">i8")),
                (SQUARE.astype(np.float16), SQUARE_FACES.astype(float)),
                (SQUARE.astype(np.int8), SQUARE_FACES.astype(np.uint64)),
                (Tensor(SQUARE), Tensor(SQUARE_FACES))]:
            self.same(self.color(frustum.Mesh(vertices, faces))[..., 0] == 255, block(10, 10))

    def test_vertex_numbers_of_every_length_arrive(self):
        numbers = [0, 127, 128, 16383, 16384, 2**21 - 1, 2**21, 2**28 - 1, 2**28, 2**32 - 1]
        scene = frustum.Scene(nodes=[{"mesh": {"indices": np.array(numbers)}}])
        self.assertEqual(list(scene.message().scene.nodes[0].mesh.indices), numbers)

    def test_colours_as_bytes_or_floats_for_vertices_or_faces(self):
        bytes_ = np.array([51, 102, 153, 255], np.uint8)
        for color in (bytes_, bytes_[:3], bytes_ / 255, bytes_.astype(np.uint16) * 257):
            self.same(self.color(square(colors=[color] * 4))[20, 20], bytes_[:3])
            self.same(self.client.render(scene_of(square(), color=color)).color[20, 20], bytes_[:3])
        picture = self.color(square(face_colors=QUARTERS[1]))
        self.same([picture[28, 28], picture[11, 11]], QUARTERS[1])

    def test_vertex_alphas_blend(self):
        self.near(self.color(square(colors=[[1, 1, 1, 0.5]] * 4))[20, 22], 127.5, 0.5)

    def test_lines_and_points(self):
        lines, points = frustum.Mesh(SQUARE, [[0, 1], [1, 2], [2, 3]]), frustum.Mesh(SQUARE)
        self.assertEqual(self.client.render(scene_of(lines)).stats.lines_in, 3)
        self.assertEqual(self.client.render(scene_of(points)).stats.points_in, 4)

    def test_a_centimetre_in_map_coordinates_keeps_its_shape(self):
        site = np.array([431_234.567, 5_411_234.891, 312.25])
        vertices = site + SQUARE / 200
        camera = frustum.Camera(look_at={"eye": site + [0, 0, 1], "target": site}, size=(40, 40),
                                orthographic={"left": -0.01, "right": 0.01, "bottom": -0.01,
                                              "top": 0.01, "near": 0.5, "far": 2})
        for mesh in (frustum.Mesh(vertices, SQUARE_FACES),
                     {"positions": vertices, "indices": SQUARE_FACES}):
            scene = scene_of(mesh)
            self.near(self.client.transform(scene).nodes[0].world, vertices, 1e-8)
            self.same(self.client.render(scene, camera).color[..., 0] == 255, block(10, 10))
            moved = frustum.Update(meshes=[frustum.MeshUpdate(0, vertices + [0.002, 0, 0])])
            self.same(self.client.render(scene, camera, update=moved).color[..., 0] == 255,
                      block(14, 10))

    def test_a_terrain_in_map_coordinates_keeps_its_millimetres(self):
        vertices = [431_234.567, 5_411_234.891, 312.25] + 15_000.123 * SQUARE
        stages = self.client.transform(scene_of(frustum.Mesh(vertices, SQUARE_FACES)))
        self.near(stages.nodes[0].world, vertices, 0.001)

    def test_meshes_of_other_libraries(self):
        red = np.tile(np.array([255, 0, 0, 255], np.uint8), (4, 1))
        trimesh = SimpleNamespace(vertices=SQUARE, faces=SQUARE_FACES,
                                  visual=SimpleNamespace(kind="vertex", vertex_colors=red))
        open3d = SimpleNamespace(vertices=SQUARE, triangles=SQUARE_FACES, vertex_normals=[],
                                 vertex_colors=red[:, :3] / 255, triangle_uvs=[])
        for mesh in (trimesh, open3d, frustum.Mesh.from_object(trimesh)):
            self.same(self.color(mesh)[20, 20], [255, 0, 0])
        trimesh.visual = SimpleNamespace(kind="texture", uv=UVS, material=SimpleNamespace(
            image=PIL.Image.fromarray(QUARTERS.repeat(8, 0).repeat(8, 1))))
        self.same(self.color(trimesh)[15::10, 15::10][:2, :2], QUARTERS)

    def test_a_mesh_of_pytorch3d_has_uvs_for_each_corner(self):
        class Meshes(list):
            textures = SimpleNamespace(
                maps_list=lambda: [Tensor(QUARTERS.repeat(8, 0).repeat(8, 1) / 255)],
                verts_uvs_list=lambda: [UVS[::-1]], faces_uvs_list=lambda: [3 - SQUARE_FACES])

        mesh = Meshes([None])
        mesh.verts_packed, mesh.faces_packed = lambda: Tensor(SQUARE), lambda: SQUARE_FACES
        mesh.verts_normals_packed = lambda: np.tile([0, 0, 1], (4, 1))
        self.same(self.color(mesh)[15:26:10, 15:26:10], QUARTERS)

    def test_a_lone_mesh_is_framed_and_lit(self):
        picture = self.client.render(square(), size=(40, 30)).color
        self.assertEqual(picture.shape, (30, 40, 3))
        self.assertTrue(100 < picture[15, 20, 0] < 255)

    def test_bad_meshes_name_the_argument(self):
        mesh = frustum.Mesh
        self.refuses("faces[1, 2]", r"\(4\) must be from 0 to 3", mesh, SQUARE,
                     [[0, 1, 2], [0, 2, 4]])
        self.refuses("faces[0, 0]", r"\(-1\)", mesh, SQUARE, [[-1, 1, 2]])
        self.refuses("faces[0, 1]", "whole", mesh, SQUARE, [[0, 1.5, 2]])
        self.refuses("faces", "four corners", mesh, SQUARE, [[0, 1, 2, 3]])
        self.refuses("faces", "array of numbers", mesh, SQUARE, [[0, 1, 2], [0, 1]])
        self.refuses("faces", "empty", mesh, SQUARE, np.zeros((0, 3), int))
        self.refuses("vertices", r"\(N, 3\), but has \(3, 4\)", mesh, SQUARE.T)
        self.refuses("vertices[0, 1]", "finite", mesh, [[0, np.nan, 0]])
        self.refuses("colors", r"\(4, 3\)", square, colors=np.ones((2, 3)))
        self.refuses("colors", "uint8", square, colors=[[255, 0, 0]] * 4)
        self.refuses("color", "uint8", scene_of, square(), color=(200, 100, 0))


class Images(WithClient):
    def test_every_form_of_a_texture_is_upright(self):
        pil = PIL.Image.fromarray(QUARTERS)
        pil.save(self.folder / "t.png")
        bgr = QUARTERS[..., ::-1].copy()
        for image in (QUARTERS, QUARTERS / 255, bgr[..., ::-1], QUARTERS.astype(np.uint16) * 257,
                      Tensor(QUARTERS), pil, pil.quantize(4), self.folder / "t.png",
                      (self.folder / "t.png").read_bytes(), frustum.Image(QUARTERS)):
            for texture in (image, {"image": image}):
                scene = scene_of(square(uvs=UVS), material={"texture": texture})
                picture = self.client.render(scene, options={"texture_filter": "nearest"}).color
                self.same(picture[15:26:10, 15:26:10], QUARTERS)

    def test_a_photograph_is_the_background(self):
        photograph = np.random.default_rng(1).integers(0, 256, (40, 40, 3), np.uint8)
        picture = self.client.render(scene_of(square()), FRONT.with_photograph(photograph)).color
        self.same(picture, np.where(block(10, 10)[..., None], 255, photograph))

    def test_a_panorama_of_floats_keeps_light_above_one(self):
        def lit_by(light, intensity):
            scene = scene_of(square(), material={"pbr": {"roughness": 1}})
            scene.set(environment={"image": np.full((8, 16, 3), light), "intensity": intensity})
            return self.client.render(scene, options={"srgb": True}).color[20, 20]

        self.near(lit_by([8.0, 4, 2], 1 / 16), lit_by([0.5, 0.25, 0.125], 1), 1)
        self.assertTrue((np.diff(lit_by([8.0, 4, 2], 1 / 16).astype(int)) < -20).all())

    def test_bad_images(self):
        self.refuses("pixels", "channels last", frustum.Image, np.zeros((3, 8, 8)))
        self.refuses("pixels", "from 0 to 1", frustum.Image, np.full((8, 8, 3), 200.0))
        self.refuses("pixels", "cannot be read", frustum.Image, self.folder / "none.png")
        (self.folder / "bad.png").write_text("not a picture")
        scene = scene_of(square(uvs=UVS), material={"texture": {"file": self.folder / "bad.png"}})
        with self.assertRaisesRegex(frustum.InvalidArgument, "bad.png"):
            self.client.render(scene)


class Cameras(WithClient):
    K = np.array([[100, 0, 31.5], [0, 120, 20], [0, 0, 1]])

    def test_every_form_of_one_pose_projects_as_the_pinhole_formula(self):
        c, s = np.cos(0.3), np.sin(0.3)
        opencv = np.array([[c, 0, s, 0.2], [0, 1, 0, -0.1], [-s, 0, c, 4], [0, 0, 0, 1]])
        opengl = np.diag([1, -1, -1, 1]) @ opencv
        seen = SQUARE @ opencv[:3, :3].T + opencv[:3, 3]
        expected = np.column_stack([(seen / seen[:, 2:] @ self.K.T)[:, :2], seen[:, 2]])
        for pose in ({"camera_from_world": opencv, "axes": "opencv"},
                     {"camera_from_world": opengl[:3], "axes": "opengl"},
                     {"world_from_camera": np.linalg.inv(opencv), "axes": "opencv"},
                     {"world_from_camera": Tensor(np.linalg.inv(opengl)), "axes": "opengl"},
                     {"rvec": [[0], [0.3], [0]], "tvec": opencv[:3, 3:]},
                     {"opencv_pose": {"rotation": opencv[:3, :3], "translation": opencv[:3, 3]}}):
            camera = frustum.Camera(K=self.K, size=(64, 48), **pose)
            self.near(self.client.project(SQUARE, camera), expected, 1e-5)
            self.near(self.client.unproject(expected, camera), SQUARE, 1e-9)
        self.near(self.client.project(seen, frustum.Camera(K=self.K, size=(64, 48))), expected,
                  1e-4)

    def test_a_near_point_among_far_ones_is_projected_precisely(self):
        site = np.array([431_234.567, 5_411_234.891, 312.25])
        seen = np.array([[0.0123, -0.0456, 0.5], [9000, 0, 50_000]])
        camera = frustum.Camera(K=self.K, size=(64, 48), tvec=-site)
        self.near(self.client.project(site + seen, camera)[:, :2],
                  (seen / seen[:, 2:] @ self.K.T)[:, :2], 1e-5)

    def test_another_size_shows_the_same_view(self):
        camera = frustum.Camera(K=self.K, size=(64, 48))
        small = self.client.project([0.25, 0.5, 2], camera)
        large = self.client.project([0.25, 0.5, 2], camera, size=(128, 144))
        self.near(large[:2] + 0.5, (small[:2] + 0.5) * [2, 3], 1e-9)

    def test_mistakes_are_named(self):
        camera = frustum.Camera
        self.refuses("camera.K", "transposed", camera, K=self.K.T)
        self.refuses("camera.intrinsics.K", "together with fx", camera,
                     intrinsics={"K": self.K, "fx": 1})
        self.refuses("camera.axes", "opengl", camera, world_from_camera=np.eye(4))
        self.refuses("camera.world_from_camera", "transposed", camera,
                     world_from_camera=translation(1, 2, 3).T, axes="opengl")
        self.refuses("camera.distortion", "needs K", camera, distortion=[0.1, 0, 0, 0])
        self.refuses("camera.far", "both", camera, K=self.K, near=1)
        self.refuses("camera.look_t", "did you mean look_at", camera, look_t={})

    def test_colmap_cameras_have_their_names_sizes_and_poses(self):
        (self.folder / "cameras.txt").write_text("1 PINHOLE 64 48 100 120 32 24\n")
        (self.folder / "images.txt").write_text("1 1 0 0 0 0.5 0 4 1 left/a.jpg\n\n")
        [camera] = frustum.load_cameras(self.folder)
        self.assertEqual((camera.name, camera.size), ("left/a.jpg", (64, 48)))
        self.same(camera.K, [[100, 0, 31.5], [0, 120, 23.5], [0, 0, 1]])
        self.near(self.client.project([0, 1, 0], camera), [31.5 + 12.5, 23.5 + 30, 4], 1e-9)
        self.assertIsNone(camera.photograph_file)

    def test_nerf_cameras_find_their_photographs(self):
        PIL.Image.new("RGB", (64, 48)).save(self.folder / "a.png")
        frames = [{"file_path": "./a", "transform_matrix": translation(0, 0, 4).tolist()}]
        (self.folder / "transforms.json").write_text(
            json.dumps({"camera_angle_x": np.pi / 2, "frames": frames}))
        [camera] = frustum.load_cameras(self.folder / "transforms.json", size=(32, 24))
        self.assertTrue(camera.photograph_file.samefile(self.folder / "a.png"))
        self.near(self.client.project([4, 0, 0], camera), [31.5, 11.5, 4], 1e-9)


class Forms(WithClient):
    def test_every_example_as_a_dict_is_the_message_that_the_command_line_reads(self):
        paths = [path for path in (ROOT / "examples").rglob("*.yaml") if path.stem != "assignment"
                 and "/usr/share" not in path.read_text()]
        self.assertGreater(len(paths), 15)
        self.addCleanup(os.chdir, os.getcwd())
        for path in paths:
            with self.subTest(path.name):
                os.chdir(path.parent)
                form = yaml.safe_load(path.read_text())
                scene = frustum.Scene(camera=form.get("camera"), options=form.get("options"),
                                      **form["scene"])
                self.assertEqual(scene.message(), frustum.load(path).message())

    def test_a_far_off_mesh_in_a_dict_is_recentred_as_in_a_file(self):
        for offset in (100.1, 9000.1, 9000.5, 431_234.567):
            nodes = [{"mesh": {"positions": (SQUARE + offset).ravel().tolist()}}]
            (self.folder / "s.json").write_text(json.dumps({"scene": {"nodes": nodes}}))
            self.assertEqual(frustum.Scene(nodes=nodes).message(),
                             frustum.load(self.folder / "s.json").message())

    def test_a_dict_a_message_and_a_path_draw_alike(self):
        path = ROOT / "examples/two_triangles.yaml"
        expected = self.client.render(path, size=(50, 50)).color
        form = yaml.safe_load(path.read_text())
        message = frustum.load(path).message()
        self.assertIsInstance(message, render_service_pb2.RenderRequest)
        for scene, camera in ((form, None), (message, None), (form["scene"], form["camera"]),
                              (message.scene, message.camera)):
            self.same(self.client.render(scene, camera, size=(50, 50)).color, expected)

    def test_errors_of_the_package_and_of_the_server_name_the_field(self):
        render = self.client.render
        self.refuses("options.widht", "did you mean width", render, {}, options={"widht": 3})
        self.refuses("options.cull", "back", render, {}, options={"cull": "bak"})
        self.refuses("options.samples", "whole", render, {}, options={"samples": 1.5})
        self.refuses("outputs", "did you mean depth", render, {}, outputs=["dept"])
        self.refuses("scene.lights[0].position", "together with direction", render,
                     {"lights": [{"direction": [0, 0, 1], "position": [0, 0, 1]}]})
        self.refuses("scene.nodes[0].file", "none.obj", render, {"nodes": [{"file": "none.obj"}]})
        self.refuses("camera.look_at.eye", "3 numbers", render, {}, {"look_at": {"eye": [1, 2]}})
        error = self.refuses("camera.perspective.near", "near", render, {},
                             {"perspective": {"fovy_degrees": 40, "near": -1, "far": 2}})
        self.assertIsInstance(error, ValueError)
        self.assertTrue(error.request_id)
        self.assertEqual(vars(pickle.loads(pickle.dumps(error))), vars(error))

    def test_nothing_that_is_half_given_or_garbled_passes_in_silence(self):
        scene, render = scene_of(square()), self.client.render
        self.refuses("options.height", "give both", render, scene, options={"width": 16})
        self.refuses("outputs", "not known", render, scene, outputs=True)
        self.refuses("update.visible[0]", "finite", render, scene, update={"visible": [np.nan]})
        self.refuses("update.meshes[0]", "MeshUpdate", render, scene, update={"meshes": 1})
        self.refuses("rows", "at least 1", self.client.render_strips, scene, rows=0)
        self.refuses("scene.nodes[1].name", "UTF-8", scene.add, name="caf\udce9")
        self.refuses("scene.nodes[1].material.texture.image.data", "base64", scene.add,
                     material={"texture": {"image": {"data": "wood.png"}}})
        self.refuses("address", "must be text", frustum.Client, ("127.0.0.1", 50051))

    def test_a_bad_scene_is_refused_alike_inline_and_uploaded(self):
        scene = frustum.Scene(nodes=[{"mesh": {"positions": SQUARE, "indices": [0, 1, 9]}}])
        for _ in range(2):
            self.refuses("scene.nodes[0].mesh.indices[2]", "9", self.client.render, scene)

    def test_node_numbers_are_the_ids_and_never_change(self):
        scene = frustum.Scene(camera=FRONT)
        arm = scene.add(pose=translation(1, 0, 0), name="arm")
        hand = scene.add(square(), translation(0, 1, 0), parent=arm, name="hand")
        other = scene.add(square(), translation(-1, -1, 0))
        self.assertEqual(scene.names, ["arm", "hand", ""])
        ids = self.client.render(scene, outputs="ids").ids[..., 0]
        self.same(ids == hand, block(20, 0))
        self.same(ids == other, block(0, 20))
        self.refuses("parent", "depth first", scene.add, square(), parent=arm)

    def test_a_change_shows_after_an_upload_and_leaves_copies_alone(self):
        scene = scene_of(square())
        for _ in range(2):
            before = self.client.render(scene).color
        copies = [copy.copy(scene), copy.deepcopy(scene), pickle.loads(pickle.dumps(scene))]
        scene.set(background=[0, 0, 1])
        scene.add(square(), translation(2, 2, 1), color=[1, 0, 0])
        self.same(self.client.render(scene).color[0, [0, 39]], [[0, 0, 255], [255, 0, 0]])
        for other in copies:
            self.same(self.client.render(other).color, before)


class Files(WithClient):
    def test_a_model_is_drawn_as_the_command_line_draws_it(self):
        self.run_here("frustum", "render", HOUSE, "--up=z", "--size=60x40", "-o", "c.png")
        frame = self.client.render(frustum.load(HOUSE, up="z"), size=(60, 40))
        self.same(frame.color, PIL.Image.open(io.BytesIO((self.folder / "c.png").read_bytes())))

    def test_a_model_is_one_node(self):
        scene = frustum.Scene()
        scene.add(frustum.load_model(HOUSE, up="z"))
        scene.add(HOUSE)
        turned, plain = self.client.transform(scene).nodes
        self.near(turned.world[:, 1], plain.world[:, 2], 1e-12)

    def test_a_bad_file_names_its_line(self):
        (self.folder / "s.yaml").write_text("options:\n  widht: 3\n")
        self.refuses("", "s.yaml:2: options.widht", frustum.load, self.folder / "s.yaml")
        (self.folder / "m.obj").write_text("v 0 0 0\nf 1 2 3\n")
        self.refuses("", r"^\S*m.obj:2", frustum.load_model, self.folder / "m.obj")
        self.refuses("", "^up ", frustum.load_model, HOUSE, up="w")

    def test_a_texture_that_cannot_be_decoded_is_a_warning(self):
        (self.folder / "m.obj").write_text(
            "mtllib m.mtl\nusemtl a\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1\n")
        (self.folder / "m.mtl").write_text("newmtl a\nmap_Kd t.png\n")
        (self.folder / "t.png").write_text("not a picture")
        with self.assertWarnsRegex(frustum.FrustumWarning, "t.png is left out") as caught:
            scene = frustum.load(self.folder / "m.obj")
        self.assertEqual(caught.filename, __file__)
        self.assertGreater(self.client.render(scene, size=(20, 20)).stats.samples_covered, 0)


if __name__ == "__main__":
    unittest.main()
