import lombok from "lombok-ts/vite";
import { defineConfig } from "vite";

export default defineConfig({ plugins: [lombok()] });
