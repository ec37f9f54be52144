import {StrictMode} from 'react';
import {createRoot, hydrateRoot} from 'react-dom/client';
import {Trip} from '../manual/trip';
import {Planner} from './manual';

createRoot(document.getElementById('trip')!).render(<StrictMode><Trip /></StrictMode>);
hydrateRoot(document.getElementById('app')!, <StrictMode><Planner /></StrictMode>);
