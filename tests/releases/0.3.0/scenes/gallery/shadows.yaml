# A low sun, and a lamp that casts shadows of its own.
scene:
  background: [0.55, 0.7, 0.9]
  ambient: [0.16, 0.18, 0.24]
  lights:
    - {direction: [2, -1.6, -1], color: [0.9, 0.82, 0.68]}
    - {position: [3, 1.2, 2.5], color: [0.2, 0.16, 0.1]}
  nodes:
    - {name: house, file: ../models/house.obj}
    - name: ground
      mesh: {positions: [-9, 0, 9, 9, 0, 9, 9, 0, -9, -9, 0, -9], indices: [0, 1, 2, 0, 2, 3]}
      material: {color: [0.3, 0.45, 0.2]}
camera:
  look_at: {eye: [4.5, 4.2, 7], target: [0.7, 0.7, -0.3]}
  perspective: {fovy_degrees: 32, near: 1, far: 40}
options: {width: 320, height: 240, srgb: true}
