// The two halves of a request form, of which its mode shows one.
import { selectValue } from '../dialog';
import { actionNames, actionSpec } from './actions';
import { type Command, commandPicker, formRow } from './command-picker';
import { parsePayload, type PayloadEditor, payloadEditor } from './payload-editor';
import { translate } from './words';

/** The command node's properties. */
export interface Request {
  mode: string;
  topic: string;
  fields: string;
  action: string;
  args: string;
  confirm: boolean | string;
}

interface ActionPart {
  element: JQuery;
  read(): Pick<Request, 'action' | 'args'>;
  offerOnly(isOffered: (action: string) => boolean): void;
}

/** What a list opens on, until the user picks. */
const HARMLESS = ['readVersion', 'enableTiming', 'connect'];

export function actionPart(initial: Request, onConnect: boolean, onPick: () => void): ActionPart {
  const select = $('<select>');
  let offered: string[] = [];
  const fill = (names: string[]): void => {
    offered = names;
    select.empty().append(names.map((name) => new Option(translate(`action.${name}.name`), name)));
  };
  fill(actionNames(onConnect));
  selectValue(select, initial.action);
  const action = (): string => String(select.val());
  const about = $('<div class="gnss-form-about">');
  const describe = (): JQuery => about.text(actionSpec(action()) ? translate(`action.${action()}.about`) : '');
  let args = payloadEditor(actionSpec(action()), initial.args);
  let isPicked = false;
  function showArguments(): void {
    const next = payloadEditor(actionSpec(action()), '');
    args.element.replaceWith(next.element);
    args = next;
    describe();
    onPick();
  }
  select.on('change', () => {
    isPicked = true;
    showArguments();
  });
  return {
    element: $('<div>').append(formRow('bolt', 'action', select), describe(), args.element),
    read: () => ({ action: action(), args: args.text() }),
    offerOnly(isOffered) {
      const names = actionNames(onConnect).filter(isOffered);
      // Refilling the list would close it under the user's hand.
      if (names.join() === offered.join()) return;
      const before = action();
      fill(names);
      select.val([...(isPicked ? [before] : []), ...HARMLESS, ...names].find((name) => names.includes(name)) ?? '');
      if (action() === before) return;
      showArguments();
      isPicked = false;
    },
  };
}

export function commandPart(
  initial: Request,
  commands: Command[],
  onPick: () => void,
): { element: JQuery; read(): Pick<Request, 'topic' | 'fields'> } {
  const isSentence = initial.topic.startsWith('nmea/') && 'fields' in (parsePayload(initial.fields) ?? {});
  const picker = commandPicker(commands, { topic: initial.topic, isSentence }, () => {
    const next = editorFor('');
    fields.element.replaceWith(next.element);
    fields = next;
    onPick();
  });
  function editorFor(text: string): PayloadEditor {
    const editor = payloadEditor(picker.spec(), text);
    if (!picker.spec() && picker.topic() === '') editor.element.hide();
    return editor;
  }
  let fields = editorFor(initial.fields);
  return {
    element: $('<div>').append(picker.element, fields.element),
    read: () => ({ topic: picker.topic(), fields: fields.text() }),
  };
}
