export default {
  // React's development build, as only that runs StrictMode's checks and reports a hydration that doesn't match.
  define: {'process.env.NODE_ENV': '"development"'},
  esbuild: {jsx: 'automatic'},
  build: {rollupOptions: {input: ['index.html', 'manual.html']}},
};
