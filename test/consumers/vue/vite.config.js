// The test writes manual/ from docs/frameworks.md.
import config from './manual/vite.config.js';

export default {...config, build: {rollupOptions: {input: ['index.html', 'manual.html']}}};
