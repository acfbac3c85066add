// For Jest. The package itself is bundled by scripts/build.mjs.
module.exports = {
  presets: [["@babel/preset-typescript", { allowDeclareFields: true }]],
  plugins: ["@babel/plugin-transform-modules-commonjs"],
};
