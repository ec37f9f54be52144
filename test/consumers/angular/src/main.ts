import {provideZoneChangeDetection} from '@angular/core';
import {bootstrapApplication} from '@angular/platform-browser';

// The test writes manual/ from docs/frameworks.md. Its component runs as in a new app, without zone change detection.
if (location.search === '?manual') void import('../manual/app').then(({App}) => bootstrapApplication(App));
else void import('./app').then(({App}) => bootstrapApplication(App, {providers: [provideZoneChangeDetection()]}));
