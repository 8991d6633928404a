using System.Reflection;
using System.Runtime.InteropServices;
using Xunit.Sdk;

Console.WriteLine(RuntimeInformation.ProcessArchitecture);
int passed = 0, failed = 0;
foreach (Type suite in Assembly.GetExecutingAssembly().ExportedTypes.Where(type => !type.IsAbstract))
{
    foreach (MethodInfo test in suite.GetMethods().Where(method => method.IsDefined(typeof(FactAttribute))))
    {
        foreach (object[] arguments in test.GetCustomAttributes<DataAttribute>().SelectMany(data => data.GetData(test)).DefaultIfEmpty([]))
        {
            try
            {
                test.Invoke(Activator.CreateInstance(suite), arguments);
                passed++;
            }
            catch (TargetInvocationException error)
            {
                Console.WriteLine($"{suite.Name}.{test.Name}: {error.InnerException}");
                failed++;
            }
        }
    }
}

Console.WriteLine($"{passed} passed, {failed} failed");
return failed == 0 && passed > 0 ? 0 : 1;
