// The program of `node --import fourfold/register`.

import { stageLoadedFiles } from './hosts/node.js'

stageLoadedFiles()
