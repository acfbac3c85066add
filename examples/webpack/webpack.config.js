module.exports = {
  mode: "production",
  target: "node",
  entry: "./src/main.ts",
  devtool: "source-map",
  resolve: { extensions: [".ts", ".js"] },
  module: { rules: [{ test: /\.ts$/, loader: "babel-loader" }] },
};
