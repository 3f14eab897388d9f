# Students draw each scene, and hand in the pictures and two matrices under these names.
# If they hand in programs instead, say how to build and run them:
#   build: make
#   run: ./raster {scene} {output}
title: Rasterizer
tests:
  - {name: two triangles, scene: scenes/triangles.json, image: triangles.png, points: 15}
  - {name: parallel view, scene: scenes/parallel.json, image: parallel.png, points: 15}
  - {name: lit solids, scene: scenes/solids.json, image: solids.png, points: 20}
  - {name: textured floor, scene: scenes/floor.json, image: floor.png, points: 20}
  - {name: wireframe, scene: scenes/wireframe.json, image: wireframe.png, points: 10}
  - name: view matrix
    scene: scenes/solids.json
    numbers: {file: view.txt, stage: view}
    points: 10
  - name: projection matrix
    scene: scenes/solids.json
    numbers: {file: projection.txt, stage: projection}
    points: 10
# In points. A mistake is charged once, however many tests it spoils.
default_deduction: 10
deductions:
  corner_sampling: 3
  row_off_by_one: 3
