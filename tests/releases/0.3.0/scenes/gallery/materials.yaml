# The Stanford bunny of Debian's glmark2-data in gold, lacquer, glass and velvet.
scene:
  background: [0.53, 0.545, 0.57]
  environment: {}
  ground_shadow: {}
  nodes:
    - file: &bunny /usr/share/glmark2/models/bunny.obj
      transform: [{translate: [-3.15, 0, 0]}]
      material: {color: [1, 0.72, 0.3], pbr: {metallic: 1, roughness: 0.22}}
    - file: *bunny
      transform: [{translate: [-1.15, 0, -0.5]}]
      material: {color: [0.5, 0.01, 0.015], pbr: {roughness: 0.5, clearcoat: 1}}
    - file: *bunny
      transform: [{translate: [0.85, 0, 1.3]}]
      material: {color: [0.82, 0.96, 0.93], pbr: {roughness: 0.05, ior: 1.8, transmission: 1}}
    - file: *bunny
      transform: [{translate: [2.25, 0, -0.9]}]
      material:
        color: [0.01, 0.02, 0.12]
        pbr: {roughness: 1, specular: 0.2, sheen_color: [0.25, 0.4, 0.95], sheen_roughness: 0.4}
camera:
  look_at: {eye: [0, 3.2, 17], target: [-0.45, -0.22, 0]}
  perspective: {fovy_degrees: 10.5, near: 10, far: 30}
options: {width: 1000, height: 380, samples: 16, srgb: true}
