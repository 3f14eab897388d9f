# Each triangle lies over the next, so no order of whole triangles paints them right.
scene:
  background: [1, 1, 1]
  nodes:
    - mesh: &bar {positions: [-1.7, -1, -0.4, 1.9, -0.6, 0.4, -1.7, -0.3, -0.4]}
      material: {color: [0.85, 0.25, 0.2]}
    - mesh: *bar
      material: {color: [0.2, 0.6, 0.3]}
      transform: [{rotate: {axis: [0, 0, 1], degrees: 120}}]
    - mesh: *bar
      material: {color: [0.2, 0.4, 0.85]}
      transform: [{rotate: {axis: [0, 0, 1], degrees: 240}}]
camera:
  look_at: {eye: [0, 0, 5.5]}
  perspective: {fovy_degrees: 45, near: 1, far: 10}
options: {width: 240, height: 240}
