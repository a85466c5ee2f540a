// As much of the .NET runtime's loader as worker.js uses. The loader itself exists only in a published folder.
export const dotnet: {
  create(): Promise<{
    setModuleImports(name: string, imports: object): void;
    getAssemblyExports(assembly: string): Promise<{ ConnectFour: { Web: { Program: { Answer(request: string): string } } } }>;
  }>;
};
