import type { CasesApi } from '@shared/api';
import type { OpenLibrary } from '../open-library';

export function caseHandlers(open: OpenLibrary): CasesApi {
  const { library, workspace } = open;
  const change = (work: () => void): void => {
    library.write(work);
    open.announceChange();
  };
  return {
    listCases: async (query) => library.read(() => library.cases.list(query)),
    listRecent: async () => library.cases.listRecent(),
    updateDetails: ({ caseId, details }) =>
      open.inTurn(async () => {
        change(() => library.cases.updateDetails(caseId, details));
        return library.cases.get(caseId);
      }),
    deleteCase: async ({ caseId }) => change(() => library.cases.setInBin(caseId, true)),
    restoreCase: async ({ caseId }) => change(() => library.cases.setInBin(caseId, false)),
    async emptyBin() {
      library.emptyBin();
      // Uploads and printed reports may be of those cases too.
      workspace.clearScratch();
      open.announceChange();
    },
  };
}
