// Without this, Swashbuckle describes a symbol as an object.
using Microsoft.Extensions.DependencyInjection;
using Microsoft.OpenApi;
using Nomen;
using Swashbuckle.AspNetCore.SwaggerGen;

using var services = new ServiceCollection()
    .AddSwaggerGen(options => options.MapType<Symbol>(() => new OpenApiSchema { Type = JsonSchemaType.String }))
    .BuildServiceProvider();
Console.WriteLine(services.GetRequiredService<ISchemaGenerator>().GenerateSchema(typeof(Symbol), new()).Type);   // String
