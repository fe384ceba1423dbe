import { isTyping } from './gestures';
import { Host } from './host';
import { Preview } from './preview';

const host = new Host();
const preview = new Preview(host, document.body);

host.listen((news) => {
  if (news.type === 'drawing') void preview.show(news.drawing);
  else if (news.type === 'cursor') void preview.moveCursor(news.place);
  else if (news.type === 'export') preview.exportAs(news.format);
  else if (news.type === 'renaming') preview.comingUri = news.to;
  else if (news.type === 'explanation') preview.drawer.show(news.explanation);
  else preview.fail(news.message);
});

// A drag is an edit of the text, so the usual keys take it back without a click into the text first.
window.addEventListener('keydown', (event) => {
  const { key, ctrlKey, metaKey, shiftKey } = event;
  if (!(ctrlKey || metaKey) || isTyping(event)) return;
  if (key.toLowerCase() === 'z') host.tell({ type: shiftKey ? 'redo' : 'undo' });
  else if (key === 'y') host.tell({ type: 'redo' });
});
