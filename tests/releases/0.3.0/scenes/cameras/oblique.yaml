# A parallel projection at a slant. The front wall, 3.5 from the eye, keeps its true shape.
scene:
  background: [0.93, 0.95, 0.98]
  ambient: [0.45, 0.45, 0.45]
  lights: [{direction: [-1, -3, -2], color: [0.7, 0.7, 0.7]}]
  nodes:
    - {name: house, file: ../models/house.obj}
camera:
  gaze: {eye: [0, 0, 5], direction: [0, 0, -1]}
  oblique:
    volume: {left: -2, right: 3.6, bottom: -0.4, top: 3.8, near: 2, far: 8}
    direction: [-0.5, -0.3, -1]
    plane_distance: 3.5
options: {width: 320, height: 240}
