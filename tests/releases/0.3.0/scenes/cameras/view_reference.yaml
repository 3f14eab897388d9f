# A view plane as in PHIGS, and a parallel projection.
scene:
  background: [0.93, 0.95, 0.98]
  ambient: [0.45, 0.45, 0.45]
  lights: [{direction: [-1, -3, -2], color: [0.7, 0.7, 0.7]}]
  nodes:
    - {name: house, file: ../models/house.obj}
camera:
  view_reference: {vrp: [3, 3.1, 2], vpn: [3, 2, 2], vup: [0, 1, 0]}
  orthographic: {left: -2.8, right: 2.8, bottom: -2.1, top: 2.1, near: 1, far: 8}
options: {width: 320, height: 240}
