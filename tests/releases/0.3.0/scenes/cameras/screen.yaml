# The wall of a CAVE at z = 2, seen by a tracked head that is off to its right.
scene:
  background: [0.93, 0.95, 0.98]
  ambient: [0.45, 0.45, 0.45]
  lights: [{direction: [-1, -3, -2], color: [0.7, 0.7, 0.7]}]
  nodes:
    - {name: house, file: ../models/house.obj}
camera:
  look_at: {eye: [4, 2.8, 7]}
  screen: {center: [0.9, 1.4, 2], u: [1, 0, 0], v: [0, 1, 0], width: 4.4, height: 3.3, near: 2, far: 12}
options: {width: 320, height: 240}
