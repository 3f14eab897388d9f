"""What calls return: outputs, moving scenes, batches, streams, rays and grades."""

import io
import pickle
import unittest

import numpy as np
import PIL.Image
from support import (FRONT, SQUARE, SQUARE_FACES, TRIANGLES, WithClient, block, scene_of, square,
                     translation)

import frustum
from frustum.v1 import frame_pb2


def two_squares():
    scene = frustum.Scene(camera=FRONT)
    scene.add(square(), name="behind", color=[1, 0, 0])
    scene.add(square(), translation(1, 0, 1), name="before", color=[0, 1, 0])
    return scene


def decoded(png):
    return np.asarray(PIL.Image.open(io.BytesIO(png)))


class Outputs(WithClient):
    def test_arrays_are_the_command_lines_npy_files(self):
        self.run_here("frustum", "render", TRIANGLES, "--size=50x40", "-o", "color.npy",
                      *(f"--{name}={name}.npy" for name in ("depth", "ids", "normals", "overdraw")))
        names = [path.stem for path in self.folder.iterdir()]
        frame = self.client.render(frustum.load(TRIANGLES), size=(50, 40), outputs=names)
        self.assertEqual(len(names), 5)
        for name in names:
            array, file = getattr(frame, name), np.load(self.folder / f"{name}.npy")
            self.same(array, file)
            self.assertEqual(array.dtype, file.dtype)
            self.assertTrue(array.flags.writeable and array.flags.c_contiguous)

    def test_every_output_of_the_contract_is_an_attribute(self):
        for name in frame_pb2.Outputs.DESCRIPTOR.fields_by_name:
            if name in frame_pb2.Frame.DESCRIPTOR.fields_by_name:
                self.assertTrue(hasattr(frustum.Frame, name), name)

    def test_outputs_for_datasets_have_the_values_of_a_flat_square(self):
        scene = scene_of(square(uvs=(SQUARE[:, :2] + 1) / 2), color=[2, 0.5, 0])
        frame = self.client.render(
            scene, flow_to=frustum.Update([translation(0.3, 0.2, 0)]),
            outputs=["float_color", "distance", "positions", "barycentrics", "uvs", "flow"])
        pixel, x, y = (24, 27), 0.75, -0.45
        self.near(frame.float_color[pixel], [2, 0.5, 0, 1], 1e-6)
        self.near(frame.distance[pixel], 5, 1e-5)
        self.near(frame.positions[pixel], [x, y, 0], 1e-6)
        self.near(frame.barycentrics[pixel] @ SQUARE[:3], [x, y, 0], 1e-5)
        self.near(frame.uvs[pixel], [(x + 1) / 2, (y + 1) / 2], 1e-5)
        self.near(frame.flow[pixel], [3, -2], 1e-4)
        self.assertEqual(frame.positions.dtype, np.float64)

    def test_objects_have_whole_and_visible_masks(self):
        behind, before = self.client.render(two_squares(), outputs=["masks"]).objects
        self.assertEqual((behind.name, behind.visible_fraction), ("behind", 0.5))
        self.assertEqual((behind.box, behind.visible_box), ((10, 10, 20, 20), (10, 10, 10, 20)))
        self.same(behind.mask, block(10, 10))
        self.same(behind.visible_mask, block(10, 10, width=10))
        self.same(before.visible_mask, block(20, 10))

    def test_a_transparent_background_gives_an_alpha(self):
        scene = scene_of(square())
        scene.set(background=[0, 0, 0, 0])
        self.same(self.client.render(scene).color[..., 3] == 255, block(10, 10))
        self.same(self.client.render_batch([scene]).color[0, ..., 3] == 255, block(10, 10))

    def test_files_notebooks_and_pickles_hold_the_same_pixels(self):
        frame = self.client.render(two_squares())
        encoded = self.client.render(two_squares(), outputs={"color": "png", "depth": {}})
        for png in (frame._repr_png_(), frame.png(), encoded.file(), encoded._repr_png_()):
            self.same(decoded(png), frame.color)
        self.same(pickle.loads(pickle.dumps(encoded)).depth, encoded.depth)
        with self.assertRaisesRegex(AttributeError, r'outputs=\["depth"\]'):
            frame.depth

    def test_a_stereo_pair_has_a_right_eye(self):
        def render(layout):
            return self.client.render(TRIANGLES, size=(30, 20),
                                      options={"stereo": {"layout": layout, "eye_separation": 1}})

        pair = render("pair")
        self.same(np.hstack([pair.color, pair.right_eye.color]), render("side_by_side").color)


class Motion(WithClient):
    def ids(self, scene, update):
        return self.client.render(scene, outputs="ids", update=update).ids[..., 0]

    def test_every_form_of_a_pose_moves_a_node_alike(self):
        scene = scene_of(frustum.Mesh(SQUARE * [1, 0.5, 1], SQUARE_FACES))
        pose = np.array([[0, -1, 0, 1], [1, 0, 0, 0.5], [0, 0, 1, 0], [0, 0, 0, 1]])
        h = np.sqrt(0.5)
        for update in (pose[None], pose[None, :3], pose[None].astype(np.float32), {0: pose},
                       np.asfortranarray(pose[None]), {"poses": [pose], "nodes": [0]},
                       frustum.Update([[1, 0.5, 0, 0, 0, h, h]], quaternions="xyzw"),
                       frustum.Update({0: [1, 0.5, 0, h, 0, 0, h]}, quaternions="wxyz")):
            self.same(self.ids(scene, update) == 0, block(25, 5, width=10))
        self.same(self.ids(scene, None) == 0, block(10, 15, height=10))

    def test_hiding_and_changing_some_vertices(self):
        scene = two_squares()
        self.same(self.ids(scene, frustum.Update(visible=[True, False])) == 0, block(10, 10))
        wider = frustum.MeshUpdate(0, SQUARE[[0, 3]] * [2, 1, 1], vertices=[0, 3])
        self.same(self.ids(scene, frustum.Update(meshes=[wider])) == 0, block(0, 10))

    def test_new_vertices_of_a_turned_part_are_in_the_nodes_space(self):
        steps = [{"scale": [1, 2, 3]}, {"rotate": {"axis": [1, 2, 3], "degrees": 50}},
                 {"matrix": translation(1, 2, 3)}]
        part = {"mesh": {"positions": SQUARE, "indices": SQUARE_FACES}, "transform": steps}
        scene = frustum.Scene(nodes=[{"model": {"parts": [part]}}])
        update = frustum.Update(meshes=[frustum.MeshUpdate(0, SQUARE)])
        self.near(self.client.transform(scene, update=update).nodes[0].world, SQUARE, 1e-6)

    def test_mistakes_are_named(self):
        scene = two_squares()
        self.refuses("update.poses", "for 3 nodes, but the scene has 2", self.ids, scene,
                     [np.eye(4)] * 3)
        self.refuses("update.poses", "render_batch", self.ids, scene, np.zeros((5, 2, 4, 4)))
        self.refuses("update.quaternions", "xyzw", frustum.Update, np.zeros((2, 7)))
        self.refuses("update.poses", r"\(N, 4, 4\)", frustum.Update, np.eye(4))


class Batches(WithClient):
    OUTPUTS = ["color", "depth", "ids"]

    def assert_frames(self, batch, frames):
        self.assertEqual(len(batch), len(frames))
        for name in self.OUTPUTS:
            expected = [getattr(frame, name) for frame in frames]
            self.same(getattr(batch, name), expected)
            self.same([getattr(frame, name) for frame in batch], expected)

    def test_many_scenes_inline_and_then_uploaded(self):
        scenes = [scene_of(square(), pose=translation(i / 4, 0, i / 8)) for i in range(5)]
        batches = [self.client.render_batch(scenes, outputs=self.OUTPUTS) for _ in range(2)]
        for batch in batches:
            self.assert_frames(batch, [self.client.render(s, outputs=self.OUTPUTS) for s in scenes])
        self.same(decoded(batches[0]._repr_png_())[40:, 40:80], batches[0].color[4])

    def test_generators_and_arrays_of_objects_are_lists(self):
        scenes = np.array([scene_of(square(), pose=translation(x, 0, 0)) for x in (0, 1)])
        batch = self.client.render_batch(scenes, (FRONT for _ in scenes), outputs="ids")
        self.same(batch.ids[..., 0] == 0, [block(10, 10), block(20, 10)])
        self.same(batch[-1].ids, batch.ids[1])
        self.assertRaisesRegex(IndexError, "no frame 2 in a batch of 2", batch.__getitem__, 2)
        self.assertEqual(len(list(self.client.render_frames(scenes[0], iter([FRONT] * 3)))), 3)

    def test_scenes_must_agree_on_the_options_that_the_call_does_not_give(self):
        scenes = [scene_of(square()), scene_of(square())]
        scenes[1].set(options={"samples": 4})
        self.refuses("scenes[1]", "other options", self.client.render_batch, scenes)
        self.assertEqual(len(self.client.render_batch(scenes, options={"samples": 1})), 2)

    def test_one_scene_with_stacks_of_poses_and_cameras(self):
        scene = two_squares()
        poses = np.array([[translation(i / 4, 0, 0), translation(0, -i / 3, 1)] for i in range(3)])
        visible = [[1, 1], [1, 0], [0, 1]]
        eyes = np.array([translation(0, i / 2, 6) for i in range(3)])
        lens = {"K": [[50, 0, 20], [0, 50, 15], [0, 0, 1]], "size": (40, 30), "axes": "opengl"}
        cameras = [frustum.Camera(world_from_camera=eye, **lens) for eye in eyes]
        updates = [frustum.Update(pose, visible=shown) for pose, shown in zip(poses, visible)]
        frames = [self.client.render(scene, camera, update=update, outputs=self.OUTPUTS)
                  for camera, update in zip(cameras, updates)]
        stacked = frustum.Camera(world_from_camera=eyes, **lens)
        for camera, update in ((cameras, updates),
                               (stacked, frustum.Update(poses, visible=visible))):
            batch = self.client.render_batch(scene, camera, update=update, outputs=self.OUTPUTS)
            self.assert_frames(batch, frames)
        self.refuses("cameras", "2 frames, but update.poses is for 3", self.client.render_batch,
                     scene, cameras[:2], update=poses)

    def test_flow_leads_to_the_next_frame_and_objects_are_each_frames_own(self):
        poses = [[translation(x, 0, 0)] for x in (0, 0.2, 0.7)]
        batch = self.client.render_batch(scene_of(square()), update=poses,
                                         outputs=["flow", "masks"])
        self.near(batch.flow[:, 20, 20], [[2, 0], [5, 0]], 1e-4)
        self.same(batch[-1].objects[0].mask, block(17, 10))
        self.assertFalse(hasattr(batch[-1], "flow"))
        self.same(pickle.loads(pickle.dumps(batch))[1].objects[0].mask, block(12, 10))


class Streams(WithClient):
    def test_a_turntable_is_its_cameras_one_by_one(self):
        scene = frustum.load(TRIANGLES)
        cameras = [{"look_at": {"eye": [0, 0, 5]}, "orbit_degrees": 120 * i} for i in range(3)]
        expected = [self.client.render(scene, camera, size=(30, 20)).color for camera in cameras]
        for frames in (self.client.render_frames(scene, cameras, size=(30, 20)),
                       self.client.render_frames(scene, cameras[0], turntable=3, size=(30, 20))):
            self.same([frame.color for frame in frames], expected)

    def test_strips_join_into_the_picture(self):
        asked = {"size": (30, 100), "outputs": ["color", "depth"]}
        whole = self.client.render(TRIANGLES, **asked)
        strips = list(self.client.render_strips(TRIANGLES, rows=32, **asked))
        self.assertEqual([strip.first_row for strip in strips], [0, 32, 64, 96])
        self.same(np.vstack([strip.color for strip in strips]), whole.color)
        self.same(np.vstack([strip.depth for strip in strips]), whole.depth)

    def test_an_abandoned_stream_leaves_the_client_usable(self):
        frames = self.client.render_frames(square(), turntable=100_000, size=(30, 20))
        next(frames)
        del frames
        self.assertEqual(self.client.render(scene_of(square())).stats.samples_covered, 400)


class Geometry(WithClient):
    def test_stages_follow_from_the_matrices(self):
        stages = self.client.transform(two_squares(), convention="vulkan")
        node = stages.nodes[1]
        points = np.column_stack([SQUARE, np.ones(4)])
        self.same(node.model, translation(1, 0, 1))
        self.near(node.clip, points @ (stages.projection @ stages.view @ node.model).T, 1e-12)
        self.assertEqual(node.fates, ["kept", "kept"])
        self.same(self.client.transform(two_squares(), stages=["indices"]).nodes[0].indices,
                  SQUARE_FACES)

    def test_a_depth_image_goes_back_onto_the_surface(self):
        depth = self.client.render(scene_of(square()), outputs="depth").depth
        rows, columns = np.indices(depth.shape)
        world = self.client.unproject(np.dstack([columns, rows, depth]), FRONT)
        self.same(np.isfinite(world).all(axis=2), block(10, 10))
        self.near(world[24, 27], [0.75, -0.45, 0], 1e-6)

    def test_a_bad_ray_or_pixel_is_named_as_the_caller_has_it(self):
        directions = np.ones((1000, 600, 3))  # More than go in one call.
        directions[999, 7] = 0
        self.refuses("directions[999, 7]", "points nowhere", self.client.cast_rays, {}, [0, 0, 0],
                     directions)
        pixels = np.ones((2, 2, 3))
        pixels[0, :, 2] = np.inf  # These are not sent.
        pixels[1, 1, 0] = np.nan
        self.refuses("pixels[1, 1, 0]", r"^pixels\[1, 1, 0\] is NaN", self.client.unproject, pixels,
                     FRONT)

    def test_rays_keep_their_shape(self):
        directions = np.array([[[-0.5, 0.25, -4], [1.5, 0.25, -3]], [[0, 0, 1], [9, 0, -1]]])
        hits = self.client.cast_rays(two_squares(), [0, 0, 4], directions)
        self.same(hits.ids[..., 0], [[0, 1], [-1, -1]])
        self.near(hits.distances[0], np.linalg.norm(directions[0], axis=1), 1e-6)
        self.near(hits.points[0], directions[0] + [0, 0, 4], 1e-6)
        self.same(hits.normals[0], [[0, 0, 1]] * 2)
        self.assertTrue(np.isnan(hits.points[1]).all())
        self.same(self.client.cast_rays(two_squares(), [[0.5, 0.2, 4], [-0.5, 0.2, 4]], [0, 0, -1],
                                        max_distance=3.5).hit, [True, False])


class Grading(WithClient):
    def setUp(self):
        super().setUp()
        self.scene = frustum.load(TRIANGLES)
        self.scene.set(options={"width": 60, "height": 40})

    def test_a_right_picture_passes_and_a_flipped_one_is_explained(self):
        picture = self.client.render(self.scene).color
        self.assertTrue(self.client.compare_image(self.scene, picture))
        verdict = self.client.compare_image(self.scene, picture[::-1])
        self.assertFalse(verdict.passed)
        self.assertEqual(decoded(verdict._repr_png_()).shape[:2], (40, 60))
        [mistake] = verdict.explanations[0]
        self.assertEqual(verdict.hints[mistake], self.client.list_mistakes()[mistake])
        self.assertIn(mistake, self.client.check_test(self.scene))
        self.assertFalse(self.client.compare_image(
            self.scene, self.client.draw_mistakes(self.scene, mistake)))

    def test_numbers(self):
        self.assertTrue(self.client.compare_numbers(self.scene, {"view": translation(0, 0, -5)}))
        wrong = self.client.compare_numbers(self.scene, {"view": translation(0, 0, 5)})
        self.assertIn(["view_translation_sign"], wrong.explanations)


if __name__ == "__main__":
    unittest.main()
