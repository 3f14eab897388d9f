# A shift lens: the eye looks level and the window is raised, so verticals stay parallel.
scene:
  background: [0.93, 0.95, 0.98]
  ambient: [0.45, 0.45, 0.45]
  lights: [{direction: [-1, -3, -2], color: [0.7, 0.7, 0.7]}]
  nodes:
    - {name: house, file: ../models/house.obj}
camera:
  look_at: {eye: [4, 0.2, 5], target: [0, 0.2, 0]}
  frustum: {left: -1.1, right: 1.1, bottom: -0.3, top: 1.35, near: 3, far: 10}
options: {width: 320, height: 240}
