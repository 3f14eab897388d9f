# Three panes that pass through each other, so that no order of whole faces is right.
scene:
  background: [0.93, 0.95, 0.98]
  nodes:
    - mesh: &pane {positions: [-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0], indices: [0, 1, 2, 0, 2, 3]}
      material: {color: [0.9, 0.05, 0.02, 0.65]}
    - mesh: *pane
      transform: [{rotate: {axis: [0, 1, 0], degrees: 90}}]
      material: {color: [0.02, 0.6, 0.05, 0.65]}
    - mesh: *pane
      transform: [{rotate: {axis: [1, 0, 0], degrees: 90}}]
      material: {color: [0.02, 0.1, 0.9, 0.65]}
camera:
  look_at: {eye: [3, 2.4, 4.4], target: [0, 0, 0]}
  perspective: {fovy_degrees: 30, near: 1, far: 20}
options: {width: 320, height: 240, samples: 16, srgb: true}
