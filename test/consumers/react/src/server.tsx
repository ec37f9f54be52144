import {renderToString} from 'react-dom/server';
import {App} from './app';
import {Planner} from './manual';

export const pages = {'index.html': renderToString(<App />), 'manual.html': renderToString(<Planner />)};
