# A floor that runs to the horizon, to compare texture filters on.
scene:
  background: [0.55, 0.7, 0.9]
  nodes:
    - mesh:
        positions: [-60, 0, 4, 60, 0, 4, 60, 0, -60, -60, 0, -60]
        uvs: [0, 0, 60, 0, 60, 32, 0, 32]
        indices: [0, 1, 2, 0, 2, 3]
      material: {texture: {file: ../grading/scenes/tiles.ppm}}
camera:
  look_at: {eye: [0, 1, 3], target: [0.6, 0.2, 0]}
  perspective: {fovy_degrees: 45, near: 0.5, far: 100}
options: {width: 320, height: 240}
