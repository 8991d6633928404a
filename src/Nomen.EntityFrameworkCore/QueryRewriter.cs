using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace Nomen.EntityFrameworkCore;

/// <summary>Puts a query on symbols in the terms that providers know, before they see it.</summary>
internal sealed class QueryRewriter : IQueryExpressionInterceptor
{
    public Expression QueryCompilationStarting(Expression queryExpression, QueryExpressionEventData eventData)
    {
        Expression query = new TextRewriter(eventData.Context?.Model).Visit(new SetMembershipRewriter().Visit(queryExpression));
        return eventData.Context?.Database.ProviderName == NpgsqlRewriter.Provider ? new NpgsqlRewriter().Visit(query) : query;
    }
}
