import type {MapView} from '../../view/view.js';
import type {FeatureContext} from '../features.js';
import {Session, type Arrival} from './session.js';

/** What a map knows of its last session, while it is out of the page or without a key. */
interface Departure {
  key: string;
  changed: boolean;
  closed: Promise<void>;
  stop(): void;
}

const departures = new WeakMap<MapView, Departure>();

/** Keeps the map in the browser under its `persist` key. */
export function install(view: MapView, context: FeatureContext): () => void {
  const {content} = context;
  let session: Session;

  const leave = (elsewhere: boolean): void => {
    const departure: Departure = {
      key: session.key, changed: session.unsaved, closed: view.activity.track('rest', session.close(elsewhere)),
      stop: view.graph.subscribe(() => (departure.changed = true)),
    };
    departures.set(view, departure);
  };

  const enter = (key: string): void => {
    const last = departures.get(view);
    const arrival: Arrival = last?.key !== key ? 'new' : last.changed ? 'changed' : 'again';
    last?.stop();
    // One key's work is not to be copied to the next.
    if (last && last.key !== key && !content.shared) {
      content.restore();
      view.graph.history.clear();
      view.forgetView();
    }
    session = new Session(view, context, key, arrival, last?.closed ?? Promise.resolve());
    content.forget = (restore) => session.reset(restore);
  };

  enter(view.settings.persist!);
  if (content.forgetIsDue) session!.reset(() => undefined);
  content.forgetIsDue = false;
  const subscription = view.settingsChanges.subscribe(({persist}) => {
    if (persist === session.key) return session.update();
    if (!persist) return;
    leave(true);
    enter(persist);
  });
  return () => {
    subscription.unsubscribe();
    content.forget = undefined;
    leave(false);
  };
}
