import {expect, waitUntil} from '@open-wc/testing';
import {Status} from '../../src/view/status.ts';

describe('the status line', () => {
  it('shows slow work, though quicker work has ended meanwhile', async () => {
    const status = new Status();
    status.progress('content', 'Opening…');
    status.progress('layout', 'Arranging…');
    status.done('layout');
    expect(status.element.textContent).to.equal('');
    await waitUntil(() => status.element.textContent === 'Opening…', 'the progress never showed', {timeout: 3000});
  });
});
