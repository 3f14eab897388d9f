# An eye and a direction, through a wide-angle lens on a full-frame sensor.
scene:
  background: [0.93, 0.95, 0.98]
  ambient: [0.45, 0.45, 0.45]
  lights: [{direction: [-1, -3, -2], color: [0.7, 0.7, 0.7]}]
  nodes:
    - {name: house, file: ../models/house.obj}
camera:
  gaze: {eye: [2.3, 0.6, 3.2], direction: [-2.1, 0.65, -2.7]}
  perspective: {focal_length: 20, sensor_height: 24, near: 1, far: 8}
options: {width: 320, height: 240}
