namespace NetSim;

/// <summary>What the rows of a table are about. Later versions may add subjects.</summary>
public enum TableSubject
{
    /// <summary>If the table has a column "id", each row is about the element with that id, of whatever kind.</summary>
    AnyElement,

    /// <summary>Each row is about the node with its id. A link may have the same id, and is not meant.</summary>
    Nodes,

    /// <summary>Each row is about the link with its id. A node may have the same id, and is not meant.</summary>
    Links,

    /// <summary>Each row is about a block or a lateral.</summary>
    Irrigators,

    /// <summary>Each row is about one row of an irrigator, named by the columns "id", "row" and "side".</summary>
    Rows,

    /// <summary>Each row is about one outlet, which the columns "x" and "y" may place on the plan.</summary>
    Outlets,

    /// <summary>Each row is one variant of a comparison, and the best comes first.</summary>
    Variants,

    /// <summary>The rows do not describe elements one by one, as in a time series or a bill of materials.</summary>
    Other,
}
