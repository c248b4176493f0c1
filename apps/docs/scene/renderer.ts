import type { Transform } from "@camelin/vectorreal/pure";
import { STRIDE, VERTICES } from "./solid";

const VERTEX_SHADER = `
  attribute vec3 position, normal;
  attribute float face;
  uniform mat4 projection;
  uniform mat3 normals;
  uniform float picked;
  varying vec3 color;
  void main() {
    float light = 0.62 + 0.38 * dot(normalize(normals * normal), normalize(vec3(-1, 2, 2)));
    color = light * (face == picked ? vec3(1, 0.6, 0.15) : vec3(0.35, 0.5, 1));
    gl_Position = projection * vec4(position, 1);
  }`;
const FRAGMENT_SHADER = `
  precision mediump float;
  varying vec3 color;
  void main() { gl_FragColor = vec4(color, 1); }`;

export type Draw = (modelView: Transform, projection: Transform, picked: number) => void;

/** What draws the solid on a canvas, or `undefined` without WebGL. */
export function rendererFor(canvas: HTMLCanvasElement): Draw | undefined {
  const gl = canvas.getContext("webgl", { preserveDrawingBuffer: true });
  if (!gl) return undefined;
  const program = gl.createProgram();
  for (const [kind, source] of [
    [gl.VERTEX_SHADER, VERTEX_SHADER],
    [gl.FRAGMENT_SHADER, FRAGMENT_SHADER],
  ] as const) {
    const shader = gl.createShader(kind);
    if (!shader) return undefined;
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  gl.useProgram(program);
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ARRAY_BUFFER, VERTICES, gl.STATIC_DRAW);
  ["position", "normal", "face"].forEach((name, k) => {
    const location = gl.getAttribLocation(program, name);
    gl.enableVertexAttribArray(location);
    gl.vertexAttribPointer(location, k < 2 ? 3 : 1, gl.FLOAT, false, 4 * STRIDE, 12 * k);
  });
  gl.enable(gl.DEPTH_TEST);
  const uniform = (name: string): WebGLUniformLocation | null => gl.getUniformLocation(program, name);
  return (modelView, projection, picked) => {
    gl.uniformMatrix4fv(uniform("projection"), false, modelView.followed_by(projection).to_float32());
    gl.uniformMatrix3fv(uniform("normals"), false, modelView.normal_matrix());
    gl.uniform1f(uniform("picked"), picked);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    gl.drawArrays(gl.TRIANGLES, 0, VERTICES.length / STRIDE);
  };
}
