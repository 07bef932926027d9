import type { Request, RequestHandler, Response } from 'express';
import type { NodeAPI } from 'node-red';
import { type Answer, CommandError } from '../../src/link/commands/answer';
import { actionName } from '../../src/link/commands/arguments';
import { asError } from '../../src/model/errors';
import type { GnssLinkNode } from '../link/node';
import { readFeed } from './feed';
import type { ActionResult } from './feed-types';
import { Recordings } from './recordings';
import { runningLinks } from '../common/runtime/running-nodes';
import { dayCsv, readDay } from './time-day';
import { Watches } from './watches';
import { readZones } from './zones-feed';
import { nestingError } from '../../src/model/nesting';

interface ActionBody {
  action?: unknown;
  args?: unknown;
  confirm?: unknown;
  /** Refuses an unconfirmed command that has only a warning, too. */
  askFirst?: unknown;
}

const LINK = '/gnss/links/:id';

const idOf = (request: Request): string => String(request.params.id);
const bodyOf = (request: Request): ActionBody => (request.body ?? {}) as ActionBody;

function withLink(handle: (node: GnssLinkNode, request: Request, response: Response) => void): RequestHandler {
  return (request, response) => {
    const node = runningLinks.get(idOf(request));
    if (node) handle(node, request, response);
    else response.status(404).json({ message: 'No such link is running' });
  };
}

async function resultOf(run: () => Promise<Answer>): Promise<ActionResult> {
  try {
    return { answer: await run() };
  } catch (error) {
    const code = error instanceof CommandError ? error.code : 'invalid';
    return { failure: { code, message: asError(error).message } };
  }
}

function act(node: GnssLinkNode, { action, args, confirm, askFirst }: ActionBody): Promise<ActionResult> {
  const onWarning = (warning: string): void => {
    if (askFirst === true) throw new CommandError('unconfirmed', warning);
    node.warn(warning);
  };
  return resultOf(() => node.link.act(actionName(action), args, { confirm: confirm === true, onWarning }));
}

/** Editors poll these. Node-RED's own push channel would reach every editor, whatever its user may read. */
export function registerSidebarRoutes(RED: NodeAPI): void {
  const watches = new Watches();
  const recordings = new Recordings();
  const mayRead = RED.auth.needsPermission('gnss.read');
  const mayWrite = RED.auth.needsPermission('gnss.write');
  const mayDeploy = RED.auth.needsPermission('flows.write');
  // Pointing a link at another file or host reaches as far as editing it does.
  const mayMove: RequestHandler = (request, response, next) => {
    const { action, args = {} } = bodyOf(request);
    const tooDeep = nestingError('The request', request.body);
    if (tooDeep) response.status(400).json({ message: tooDeep.message });
    else if (action === 'connect' && JSON.stringify(args) !== '{}') void mayDeploy(request, response, next);
    else next();
  };

  RED.httpAdmin.get('/gnss/feed', mayRead, (request, response, next) => {
    readFeed(request.query, watches, recordings)
      .then((feed) => response.set('Cache-Control', 'no-store').json(feed))
      .catch(next);
  });
  RED.httpAdmin.get('/gnss/map/zones', mayRead, (request, response) => {
    response.set('Cache-Control', 'no-store').json(readZones(request.query.node));
  });
  RED.httpAdmin.get('/gnss/day', mayRead, (request, response) => {
    response.set('Cache-Control', 'no-store').json(readDay(request.query));
  });
  RED.httpAdmin.get('/gnss/day.csv', mayRead, (request, response) => {
    response
      .set('Cache-Control', 'no-store')
      .attachment('gnss-day.csv')
      .send(dayCsv(readDay(request.query), Date.now()));
  });
  RED.httpAdmin.post(
    `${LINK}/action`,
    mayWrite,
    mayMove,
    withLink((node, request, response) => void act(node, bodyOf(request)).then((result) => response.json(result))),
  );
  RED.httpAdmin.post(
    `${LINK}/identify`,
    mayWrite,
    withLink(
      ({ link }, _request, response) => void resultOf(() => link.identify()).then((result) => response.json(result)),
    ),
  );

  RED.httpAdmin.post(
    `${LINK}/recording`,
    mayWrite,
    withLink(({ link }, request, response) => {
      if (recordings.start(idOf(request), link.source)) response.sendStatus(204);
      else response.status(409).json({ message: 'This link has a recording already: discard that first' });
    }),
  );
  RED.httpAdmin.post(`${LINK}/recording/stop`, mayWrite, (request, response) => {
    recordings.stop(idOf(request));
    response.sendStatus(204);
  });
  RED.httpAdmin.delete(`${LINK}/recording`, mayWrite, (request, response) => {
    recordings.discard(idOf(request));
    response.sendStatus(204);
  });
  RED.httpAdmin.get(`${LINK}/recording`, mayRead, (request, response) => {
    const recorder = recordings.recorder(idOf(request));
    if (!recorder) return void response.status(404).json({ message: 'This link has no recording' });
    response.set('Cache-Control', 'no-store').attachment(recorder.fileName).type('bin').send(recorder.toBuffer());
  });
}
