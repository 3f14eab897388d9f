// The lighting of proto/frustum/v1/scene.proto in GLSL. What a draw does not use is compiled out,
// so that llvmpipe is timed at its best.
#pragma once

namespace frustum::test {

inline constexpr const char* kGlslLighting = R"(
uniform vec3 ambient, eye, specular, light_color[LIGHTS + 1];
uniform vec4 light_source[LIGHTS + 1];
uniform float shininess;
void Illuminate(vec3 p, vec3 n, out vec3 diffuse, out vec3 highlight) {
  diffuse = ambient;
  highlight = vec3(0);
  vec3 v = normalize(eye - p);
  for (int i = 0; i < LIGHTS; ++i) {
    vec3 l = light_source[i].xyz;
    if (POINT_LIGHTS) l = normalize(l - light_source[i].w * p);
    float n_dot_l = dot(n, l);
    diffuse += max(n_dot_l, 0.0) * light_color[i];
    if (SHINY && n_dot_l > 0.0) {
      highlight += pow(max(dot(n, normalize(l + v)), 0.0), shininess) * specular * light_color[i];
    }
  }
}
)";

inline constexpr const char* kGlslVertex = R"(
uniform mat4 clip_from_model, world_from_model;
uniform mat3 normal_matrix;
in vec3 position, normal, color, centre;
in vec2 uv;
out vec3 v_point, v_normal;
QUALIFIER out vec3 v_color, v_back_color, v_highlight, v_back_highlight;
QUALIFIER out vec2 v_uv;
void main() {
  gl_Position = clip_from_model * vec4(position, 1);
  v_point = (world_from_model * vec4(FLAT ? centre : position, 1)).xyz;
  v_normal = normal_matrix * normal;
  v_color = COLORED ? color : vec3(1);
  v_uv = uv;
#if GOURAUD
  vec3 diffuse;
  Illuminate(v_point, -normalize(v_normal), diffuse, v_back_highlight);
  v_back_color = v_color * diffuse;
  Illuminate(v_point, normalize(v_normal), diffuse, v_highlight);
  v_color *= diffuse;
#endif
}
)";

inline constexpr const char* kGlslFragment = R"(
uniform vec3 paint;
uniform sampler2D image;
in vec3 v_point, v_normal;
QUALIFIER in vec3 v_color, v_back_color, v_highlight, v_back_highlight;
QUALIFIER in vec2 v_uv;
void main() {
  vec3 c = paint;
  if (TEXTURED) c *= texture(image, v_uv).rgb;
#if GOURAUD
  c = gl_FrontFacing ? c * v_color + v_highlight : c * v_back_color + v_back_highlight;
#else
  if (COLORED) c *= v_color;
  if (LIT) {
    vec3 diffuse, highlight;
    Illuminate(v_point, normalize(gl_FrontFacing ? v_normal : -v_normal), diffuse, highlight);
    c = c * diffuse + highlight;
  }
#endif
  gl_FragColor = vec4(c, 1);
}
)";

}  // namespace frustum::test
