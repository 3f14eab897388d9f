# The view fills only a part of the image: left, bottom, width and height.
scene:
  background: [0.93, 0.95, 0.98]
  ambient: [0.45, 0.45, 0.45]
  lights: [{direction: [-1, -3, -2], color: [0.7, 0.7, 0.7]}]
  nodes:
    - {name: house, file: ../models/house.obj}
camera:
  look_at: {eye: [4.5, 3.2, 6], target: [0, 1.1, 0]}
  perspective: {fovy_degrees: 32, near: 3, far: 12}
options: {width: 320, height: 240, viewport: [130, 70, 180, 160]}
