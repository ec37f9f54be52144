// React's development build, as only that runs StrictMode's checks and reports a hydration that doesn't match.
export default {define: {'process.env.NODE_ENV': '"development"'}};
